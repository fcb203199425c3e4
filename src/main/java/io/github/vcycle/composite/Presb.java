package io.github.vcycle.composite;

import io.github.vcycle.analysis.Split;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The preconditioner [A −B; B A + 2B] for the real form [A −B; B A] of A + i·B (Axelsson, Neytcheva and Ahmad 2014).
 * Its inverse takes two solves with A + B. With exact solves and semidefinite A and B, the preconditioned eigenvalues lie
 * in [½, 1]. The parts of an unknown are neighbours.
 *
 * @param method that for A + B
 */
public record Presb(Method method) implements Method {
    public static final String NAME = "presb";

    /** Just enough to make A + B definite: more leaves more modes to the Krylov method. */
    private static final double DAMPING = 1.25;

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        Hints hints = a.hints().complex;
        if (hints == null) {
            throw new IllegalArgumentException("PRESB is for a complex matrix, and this one is real");
        }
        ComplexRows c = ComplexRows.of(a);
        Sector sector = Sector.of(a).orElse(Sector.FIRST_QUADRANT);
        double ofReal = sector.cos() - sector.side() * sector.sin();
        double ofImaginary = sector.sin() + sector.side() * sector.cos();
        double[] damping = sector.hasWaves() ? damping(c, ofReal, ofImaginary) : new double[c.rows()];
        Preconditioner sum = method.setUp(a.part(c.combination(ofReal, ofImaginary, damping, c.size()), hints));
        CsrMatrix minusB = c.combination(
                sector.side() * sector.sin(),
                -sector.side() * sector.cos(),
                Vectors.scaled(-1, damping),
                new double[c.rows()]);
        Split parts = Split.where(2 * c.rows(), k -> k % 2 == 1);
        Operator solves = Operators.twoBlocks(
                parts.leading(), sum.inverse(), Operators.of(minusB), parts.trailing(), sum.inverse());
        return new Preconditioner(
                Operators.chain(loads(c, sector), solves, unknowns(c, sector.side())),
                sum.linearity().and(Linearity.LINEAR),
                PlanNode.of(NAME).with("method", sum.plan()),
                sum.outline()
                        .titled("PRESB by " + sum.outline().title())
                        .startingWith(
                                "complex",
                                "PRESB, which applies the method below twice an iteration to " + sector.sum()
                                        + (sector.hasWaves() ? " with added damping" : "")),
                Findings.suspecting(onEachPart(c.rows(), sum.findings().suspects())),
                new Presb(Method.refreshing(sum))::setUp);
    }

    /**
     * What to add to the diagonal of B so that the negative row sums of A + B change their sign. The preconditioner is
     * then that of a damped problem, as with the shifted Laplacian of Erlangga, Vuik and Oosterlee (2004).
     */
    private static double[] damping(ComplexRows c, double ofReal, double ofImaginary) {
        double[] sums = c.rowSums();
        return Vectors.of(c.rows(), i -> DAMPING * Math.max(0, -ofReal * sums[2 * i] - ofImaginary * sums[2 * i + 1]));
    }

    /**
     * Turns each equation by its phase to give f + i·g, and then gives f + g and f. Adding the block rows shows that
     * (A + B)·(x + y) = f + g, and the first is (A + B)·x = f + B·(x + y).
     */
    private static Operator loads(ComplexRows c, Sector sector) {
        double turnCos = sector.cos();
        double turnSin = sector.sin();
        return pairs(c, (row, out) -> {
            int i = row / 2;
            // A row that fixes its unknown may have any phase, and is turned by its own.
            boolean own = c.isPinned(i) && c.size()[i] > 0;
            double cos = own ? c.realDiagonal()[i] / c.size()[i] : turnCos;
            double sin = own ? c.imaginaryDiagonal()[i] / c.size()[i] : turnSin;
            int ofG = row % 2 == 0 ? sector.side() : 0;
            out.append(2 * i, cos - ofG * sin);
            out.append(2 * i + 1, sin + ofG * cos);
        });
    }

    /** Takes x + y and x to x and y. */
    private static Operator unknowns(ComplexRows c, int side) {
        return pairs(c, (row, out) -> {
            if (row % 2 == 0) {
                out.append(row + 1, 1);
            } else {
                out.append(row - 1, side);
                out.append(row, -side);
            }
        });
    }

    private static Operator pairs(ComplexRows c, RowAssembly.RowWriter rule) {
        return Operators.of(RowAssembly.build(2 * c.rows(), new NoHalo(2 * c.rows()), 4L * c.rows(), () -> rule));
    }

    /** The constant and these real vectors, as real and as imaginary parts. */
    private static List<Supplier<double[]>> onEachPart(int rows, List<Supplier<double[]>> vectors) {
        return Stream.<Supplier<double[]>>concat(Stream.of(() -> Vectors.of(rows, i -> 1)), vectors.stream())
                .flatMap(real -> IntStream.of(0, 1).<Supplier<double[]>>mapToObj(part -> () -> {
                    double[] v = real.get();
                    return Vectors.of(2 * rows, k -> k % 2 == part ? v[k / 2] : 0);
                }))
                .toList();
    }
}
