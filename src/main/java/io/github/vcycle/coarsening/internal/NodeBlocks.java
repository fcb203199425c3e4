package io.github.vcycle.coarsening.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a sample of rows shows of each block that couples one kind of equation to one kind of unknown, in interleaved nodes. */
public final class NodeBlocks {
    private static final int SAMPLES = 300;

    /**
     * One such block.
     *
     * @param sign that of its entries within the nodes
     * @param opposing the share of its entries between nodes, by size, that have the other sign: 1 for diffusion, 0 for a mass matrix
     * @param oneWay the share of those whose mirror image is zero: 1 for upwinded transport
     * @param rowSum the median of its row sums, over the row's entry within the node
     */
    public record Block(int equation, int unknown, double sign, double opposing, double oneWay, double rowSum) {
        /** Near 1 for diffusion alone, and less the more a reaction, a mass or transport takes over. */
        double ellipticity() {
            return opposing * (1 - oneWay) * (1 - 0.5 * Math.min(1, rowSum));
        }

        public boolean isTransport() {
            return oneWay > 0.5;
        }

        public boolean isElliptic() {
            return opposing > 0.6 && !isTransport();
        }
    }

    private NodeBlocks() {}

    public static List<Block> of(CsrMatrix a, int size) {
        int nodes = a.rows() / size;
        int count = Math.min(SAMPLES, nodes);
        int[] sample = IntStream.range(0, count)
                .map(k -> Vectors.stratified(k, count, nodes))
                .toArray();
        return IntStream.range(0, size * size)
                .mapToObj(k -> block(a, size, sample, k / size, k % size))
                .toList();
    }

    public static Block mostElliptic(CsrMatrix a, int size) {
        return Collections.max(of(a, size), Comparator.comparingDouble(Block::ellipticity));
    }

    private static Block block(CsrMatrix a, int size, int[] sample, int equation, int unknown) {
        // Over the rows: the signs, the two shares, and how many rows reach another node.
        double[] totals = new double[4];
        DoubleStream.Builder rowSums = DoubleStream.builder();
        for (int node : sample) {
            int i = size * node + equation;
            double own = a.get(i, size * node + unknown);
            double[] row = new double[4];
            for (int k = a.start(i); k < a.end(i); k++) {
                int j = a.column(k);
                if (Global.index(a, j) % size == unknown && j / size != node) {
                    double magnitude = Math.abs(a.value(k));
                    row[0] += a.value(k);
                    row[1] += a.value(k) * own < 0 ? magnitude : 0;
                    row[2] += j < a.rows() && a.get(j - unknown + equation, size * node + unknown) == 0 ? magnitude : 0;
                    row[3] += magnitude;
                }
            }
            if (row[3] > 0) {
                Vectors.add(1, new double[] {Math.signum(own), row[1] / row[3], row[2] / row[3], 1}, totals, 0, 4);
                rowSums.add(own == 0 ? 1 : Math.abs(1 + row[0] / own));
            }
        }
        Global.sum(a, totals);
        double[] sums = Global.ranks(a).concatenate(rowSums.build().toArray());
        Arrays.sort(sums);
        double rows = Math.max(1, totals[3]);
        return new Block(
                equation,
                unknown,
                totals[0] < 0 ? -1 : 1,
                totals[1] / rows,
                totals[2] / rows,
                sums.length == 0 ? 1 : sums[sums.length / 2]);
    }
}
