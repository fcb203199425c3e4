package io.github.vcycle.bench;

import io.github.vcycle.eigen.Eigen;
import io.github.vcycle.eigen.Eigenpairs;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How the cost of the lowest eigenpairs of a cube grows with the number of unknowns. */
@Command(name = "modes", description = "Time the lowest eigenpairs of 3D Poisson against N.")
final class Modes implements Callable<Integer> {
    @Option(names = "--sides", split = ",", description = "The cubes' sides, increasing.")
    List<Integer> sides = List.of(50, 63, 80, 100);

    @Option(names = "--count", description = "How many pairs.")
    int count = 10;

    @Option(names = "--mass", description = "Add a mass matrix with the pattern of K.")
    boolean mass;

    @Override
    public Integer call() {
        System.err.println("warming up");
        search(Gallery.poisson(sides.get(0), sides.get(0), sides.get(0)));
        Table table =
                new Table(List.of("unknowns", "iterations", "s", "s for a million unknowns", "error of the lowest"));
        for (int side : sides) {
            CsrMatrix k = Gallery.poisson(side, side, side);
            System.err.println(k);
            System.gc();
            long start = System.nanoTime();
            Eigenpairs pairs = search(k);
            double seconds = (System.nanoTime() - start) / 1e9;
            double lowest = 6 - 6 * Math.cos(Math.PI / (side + 1));
            double exact = mass ? lowest / (1 - lowest / 24) : lowest;
            table.add(List.of(
                    Table.count(k.rows()),
                    Table.count(pairs.iterations()),
                    Table.fixed(seconds, 2),
                    Table.fixed(1e6 * seconds / k.rows(), 1),
                    String.format(Locale.ROOT, "%.0e", Math.abs(pairs.values()[0] / exact - 1))));
        }
        System.out.print(table);
        System.out.println("\nThe heap was " + (Runtime.getRuntime().maxMemory() >> 20) + " MB.");
        return 0;
    }

    /** M = I − K/24 has the eigenvectors of K, so the values are still known. */
    private Eigenpairs search(CsrMatrix k) {
        Eigen eigen = Eigen.lowest(count);
        return mass ? eigen.solve(k, CsrMatrix.sum(1, CsrMatrix.identity(k.rows()), -1.0 / 24, k)) : eigen.solve(k);
    }
}
