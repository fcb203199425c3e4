package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.krylov.Solution;
import java.util.Arrays;

/** A clamped cube under a sideways load. */
public final class ElasticBlock {
    private ElasticBlock() {}

    public static void main(String[] args) {
        Elasticity cube = Elasticity.cube(14);
        double[][] coordinates = cube.coordinates(); // {every x, every y, every z}
        double[] load = new double[cube.matrix().rows()];
        Arrays.setAll(load, i -> i % 3 == 0 ? 1e-4 : 0);

        Solver solver = Amg.builder().coordinates(coordinates).solver(cube.matrix());
        Solution solution = solver.solve(load);
        solver.warnings().forEach(System.out::println);
        System.out.println("iterations: " + solution.iterations());
    }
}
