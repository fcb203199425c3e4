package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.sparse.DirichletSystem;
import io.github.vcycle.sparse.ElementAssembler;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Linear elements for −u″ = 1 on the unit interval, with u(0) = 0 and u(1) = 2. */
public final class ElementAssembly {
    private ElementAssembly() {}

    public static void main(String[] args) {
        int n = 101;
        double h = 1.0 / (n - 1);
        int[][] elements = new int[n - 1][];
        Arrays.setAll(elements, e -> new int[] {e, e + 1});

        ElementAssembler assembler = new ElementAssembler(n, elements);
        IntStream.range(0, elements.length).parallel().forEach(e -> {
            assembler.setMatrix(e, new double[][] {{1 / h, -1 / h}, {-1 / h, 1 / h}});
            assembler.setVector(e, new double[] {h / 2, h / 2});
        });
        int[] ends = {0, n - 1};
        double[] values = {0, 2};
        DirichletSystem system = DirichletSystem.of(assembler.toMatrix(), assembler.toVector(), ends, values);
        double[] u = Amg.solver(system.matrix()).solve(system.rightHandSide()).x();
        System.out.println("u(0.5): " + u[n / 2]);
    }
}
