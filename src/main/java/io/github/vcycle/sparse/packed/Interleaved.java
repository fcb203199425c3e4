package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.RangeTask;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.stream.IntStream;

/**
 * Eight vectors in one array, row by row, so that a kernel reads each index and entry once for all of them and finds
 * their values in one cache line. Every operation gives each lane the values that its vector would get alone.
 */
public final class Interleaved {
    public static final int WIDTH = Lanes.COUNT;

    /** The rows that are worked on at a time, so that a second pass finds them in the first cache. */
    private static final int TILE = 128;

    /** What has a twin for interleaved vectors, in one process. */
    public interface Twin<T> {
        T interleaved();
    }

    private Interleaved() {}

    /** Fills the array with up to eight vectors. Lanes that are left over repeat the first. */
    public static void gather(double[][] vectors, double[] array) {
        forEachTile(array, (from, to) -> {
            for (int lane = 0; lane < WIDTH; lane++) {
                double[] x = vectors[lane < vectors.length ? lane : 0];
                for (int i = from; i < to; i++) {
                    array[WIDTH * i + lane] = x[i];
                }
            }
        });
    }

    /** Copies these lanes to the vectors. */
    public static void scatter(double[] array, int[] lanes, double[][] vectors) {
        if (lanes.length == 0) {
            return;
        }
        forEachTile(array, (from, to) -> {
            for (int k = 0; k < lanes.length; k++) {
                double[] x = vectors[k];
                for (int i = from, lane = lanes[k]; i < to; i++) {
                    x[i] = array[WIDTH * i + lane];
                }
            }
        });
    }

    /** A square operator on single vectors, applied to each lane in turn. */
    public static LinearOperator laneByLane(LinearOperator operator, int rows) {
        return (x, y) -> {
            double[][] in = new double[WIDTH][rows];
            double[][] out = new double[WIDTH][rows];
            scatter(x, IntStream.range(0, WIDTH).toArray(), in);
            for (int lane = 0; lane < WIDTH; lane++) {
                operator.apply(in[lane], out[lane]);
            }
            gather(out, y);
        };
    }

    public static void forEachTile(double[] array, RangeTask body) {
        Blocks.of(array.length / WIDTH, array.length).forEach((from, to) -> {
            for (int i = from; i < to; i += TILE) {
                body.run(i, Math.min(to, i + TILE));
            }
        });
    }

    /**
     * The dot product of each lane, summed in the order of {@link Vectors#dot}.
     *
     * @param first is done to each few rows just before they are read, while they are in cache
     */
    public static double[] dots(double[] x, double[] y, RangeTask first) {
        Blocks blocks = Blocks.of(x.length / WIDTH);
        double[] total = new double[WIDTH];
        for (double[] s : blocks.map(block -> fourSums(x, y, first, blocks.start(block), blocks.end(block)))) {
            for (int lane = 0; lane < WIDTH; lane++) {
                total[lane] += (s[lane] + s[WIDTH + lane]) + (s[2 * WIDTH + lane] + s[3 * WIDTH + lane]);
            }
        }
        return total;
    }

    private static double[] fourSums(double[] x, double[] y, RangeTask first, int from, int to) {
        double[] sums = new double[4 * WIDTH];
        for (int i = from; i < to; i += TILE) {
            int end = Math.min(to, i + TILE);
            first.run(i, end);
            for (int part = 0; part < 4; part++) {
                Machine.KERNELS.addProducts(x, y, i + part, end & ~3, 4, sums, part);
            }
        }
        Machine.KERNELS.addProducts(x, y, to & ~3, to, 1, sums, 0);
        return sums;
    }
}
