package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/** A clamped plate under a sideways load. The nodes' coordinates tell multigrid which motions cost no energy. */
public final class ElasticPlate {
    private ElasticPlate() {}

    public static void main(String[] args) {
        Elasticity plate = Elasticity.plate(60);
        CsrMatrix stiffness = plate.matrix();
        double[] load = new double[stiffness.rows()];
        Arrays.setAll(load, i -> i % 2 == 0 ? 1e-4 : 0);

        double[][] coordinates = plate.coordinates(); // {x of each node, y of each node}
        Solution solution =
                Amg.builder().coordinates(coordinates).solver(stiffness).solve(load);

        Solution blind = Amg.builder()
                .coarsening(Aggregation.defaults())
                .solver(stiffness)
                .solve(load);
        System.out.println("iterations with coordinates: " + solution.iterations());
        System.out.println("iterations without: " + blind.iterations());
    }
}
