package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A·x = b, with what the peers have to be told about it. It passes between processes as a file in the machine's byte
 * order: four ints (rows, nonzeros, symmetric, block size), the three CSR arrays, b, and the edge grid.
 *
 * @param edgeGrid the side of the cube whose edges are the unknowns, or 0
 */
record Equations(CsrMatrix a, double[] b, boolean symmetric, int blockSize, int edgeGrid) {
    static final double TOLERANCE = 1e-8;

    static Equations of(CsrMatrix a, double[] b, int blockSize, int edgeGrid) {
        double[] probe = noise(a.rows());
        return new Equations(a, b, relativeResidual(a.transpose(), probe, a.times(probe)) < 1e-12, blockSize, edgeGrid);
    }

    /** Vcycle without options, but for the gradient that edge elements need. */
    Amg.Builder builder() {
        if (edgeGrid == 0) {
            return Amg.builder();
        }
        Staggered grid = Staggered.cube(edgeGrid);
        return Amg.builder().gradient(grid.gradient(), grid.vertices());
    }

    static double[] noise(int length) {
        return new Random(1).doubles(length, -1, 1).toArray();
    }

    double relativeResidual(double[] x) {
        return relativeResidual(a, x, b);
    }

    private static double relativeResidual(CsrMatrix a, double[] x, double[] b) {
        double[] ax = a.times(x);
        double residual = 0;
        double norm = 0;
        for (int i = 0; i < b.length; i++) {
            residual += (b[i] - ax[i]) * (b[i] - ax[i]);
            norm += b[i] * b[i];
        }
        return residual == 0 ? 0 : Math.sqrt(residual / norm);
    }

    void write(Path file) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(24 + 12L * a.rows() + 12L * a.nonzeros()))
                .order(ByteOrder.nativeOrder());
        out.putInt(a.rows()).putInt(a.nonzeros()).putInt(symmetric ? 1 : 0).putInt(blockSize);
        IntStream.rangeClosed(0, a.rows()).forEach(i -> out.putInt(i == 0 ? 0 : a.end(i - 1)));
        IntStream.range(0, a.nonzeros()).forEach(k -> out.putInt(a.column(k)));
        IntStream.range(0, a.nonzeros()).forEach(k -> out.putDouble(a.value(k)));
        out.asDoubleBuffer().put(b);
        out.putInt(out.capacity() - Integer.BYTES, edgeGrid);
        Files.write(file, out.array());
    }

    static Equations read(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
        int[] header = ints(in, 4);
        int rows = header[0];
        int nonzeros = header[1];
        CsrMatrix a = CsrMatrix.wrap(rows, rows, ints(in, rows + 1), ints(in, nonzeros), doubles(in, nonzeros));
        return new Equations(a, doubles(in, rows), header[2] == 1, header[3], in.getInt());
    }

    private static int[] ints(ByteBuffer in, int count) {
        int[] values = new int[count];
        Arrays.setAll(values, i -> in.getInt());
        return values;
    }

    private static double[] doubles(ByteBuffer in, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> in.getDouble());
        return values;
    }
}
