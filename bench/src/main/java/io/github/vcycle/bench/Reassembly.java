package io.github.vcycle.bench;

import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.ElementAssembler;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What it costs to sum element matrices once more. Computing them is left out: all elements have the same one. */
@Command(name = "assembly", description = "Time reassembly with ElementAssembler against Triplets.")
final class Reassembly implements Callable<Integer> {
    @Option(names = "--entries", description = "About how many entries the element matrices of a mesh have in all.")
    double entries = 8e6;

    @Option(names = "--threads", description = "The threads that either may use.")
    int threads = Parallel.threads();

    @Option(names = "--repeat", description = "The fastest of this many runs counts.")
    int repeat = 8;

    @Override
    public Integer call() {
        Table table = new Table("elements", "rows", "Triplets ms", "pattern ms", "reassembly ms", "times as fast");
        measure(table, "quadrilaterals, scalar", 2, 1);
        measure(table, "hexahedra, scalar", 3, 1);
        measure(table, "hexahedra, solid", 3, 3);
        System.out.print(table);
        return 0;
    }

    private void measure(Table table, String name, int dimensions, int perNode) {
        int size = perNode << dimensions;
        int side = (int) Math.pow(entries / (size * size), 1.0 / dimensions);
        int rows = perNode * (int) Math.pow(side + 1, dimensions);
        int[][] elements = new int[(int) Math.pow(side, dimensions)][];
        Arrays.setAll(elements, e -> unknowns(e, side, dimensions, perNode));
        double[] block = new Random(1).doubles(size * (long) size).toArray();

        ElementAssembler assembler = new ElementAssembler(rows, elements);
        double triplets = millis(() -> withTriplets(rows, elements, block));
        double pattern = millis(() -> new ElementAssembler(rows, elements));
        double again = millis(() -> {
            IntStream all = IntStream.range(0, elements.length);
            (threads > 1 ? all.parallel() : all).forEach(e -> assembler.setMatrix(e, block));
            return assembler.toMatrix();
        });
        table.add(
                name,
                Table.count(rows),
                Table.fixed(triplets, 0),
                Table.fixed(pattern, 0),
                Table.fixed(again, 0),
                Table.fixed(triplets / again, 1));
    }

    /** The unknowns at the corners of one cell of a regular grid. */
    private static int[] unknowns(int element, int side, int dimensions, int perNode) {
        int[] unknowns = new int[perNode << dimensions];
        for (int k = 0; k < unknowns.length; k++) {
            int node = 0;
            for (int axis = 0, rest = element, stride = 1; axis < dimensions; axis++, rest /= side) {
                node += stride * (rest % side + (((k / perNode) >> axis) & 1));
                stride *= side + 1;
            }
            unknowns[k] = perNode * node + k % perNode;
        }
        return unknowns;
    }

    private static CsrMatrix withTriplets(int rows, int[][] elements, double[] block) {
        Triplets triplets = new Triplets(rows, rows);
        for (int[] element : elements) {
            int k = 0;
            for (int i : element) {
                for (int j : element) {
                    triplets.add(i, j, block[k++]);
                }
            }
        }
        return triplets.toMatrix();
    }

    private double millis(Supplier<?> work) {
        long fastest = Long.MAX_VALUE;
        for (int run = 0; run < repeat; run++) {
            long start = System.nanoTime();
            Parallel.withThreads(threads, work);
            fastest = Math.min(fastest, System.nanoTime() - start);
        }
        return fastest / 1e6;
    }
}
