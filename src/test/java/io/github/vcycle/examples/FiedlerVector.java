package io.github.vcycle.examples;

import io.github.vcycle.eigen.Eigen;
import io.github.vcycle.sparse.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Splits a graph of two communities, which three edges join, by the signs of its second eigenvector. */
public final class FiedlerVector {
    private FiedlerVector() {}

    public static void main(String[] args) {
        int n = 1000;
        Random random = new Random(1);
        List<int[]> edges = new ArrayList<>(List.of(new int[] {0, 1}, new int[] {2, 3}, new int[] {4, 5}));
        for (int k = 0; k < 4 * n; k++) {
            edges.add(new int[] {k % n, 2 * random.nextInt(n / 2) + k % 2});
        }

        Triplets laplacian = new Triplets(n, n);
        for (int[] edge : edges) {
            laplacian.add(edge[0], edge[0], 1);
            laplacian.add(edge[1], edge[1], 1);
            laplacian.add(edge[0], edge[1], -1);
            laplacian.add(edge[1], edge[0], -1);
        }
        double[] fiedler = Eigen.lowest(2).solve(laplacian.toMatrix()).vectors()[1];
        long cut = edges.stream().filter(e -> fiedler[e[0]] * fiedler[e[1]] < 0).count();

        System.out.println("edges cut: " + cut);
        System.out.println("vertices on one side: "
                + Arrays.stream(fiedler).filter(x -> x > 0).count());
    }
}
