package io.github.vcycle.solving;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Plan;
import io.github.vcycle.choice.Policy;
import io.github.vcycle.choice.Work;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.multigrid.internal.LevelTable;
import io.github.vcycle.multigrid.internal.Preconditioner;
import io.github.vcycle.nullspace.NullSpaces;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.PackedMatrix;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is set up for one matrix, with the system that its iterations see.
 *
 * @param matrix 2^exponent times the user's
 */
record Prepared(
        MatrixProperties matrix,
        int exponent,
        Policy policy,
        Plan plan,
        Preconditioner preconditioner,
        Lazy<Optional<NullSpaces>> nullSpaces,
        Lazy<LinearSystem> system) {
    static Prepared of(MatrixProperties matrix, int exponent, Policy policy, Plan plan, Preconditioner m) {
        Lazy<Optional<NullSpaces>> nullSpaces = new Lazy<>(
                () -> NullSpaces.of(policy.finest(matrix), policy.smoothVectors(false), policy.smoothVectors(true), m));
        return new Prepared(
                matrix,
                exponent,
                policy,
                matrix.symmetric() ? plan : plan.withoutCg("since the matrix is not symmetric"),
                m,
                nullSpaces,
                new Lazy<>(() -> system(matrix, exponent, nullSpaces.get())));
    }

    Prepared withoutCg(String reason) {
        return new Prepared(matrix, exponent, policy, plan.withoutCg(reason), preconditioner, nullSpaces, system);
    }

    double iterationWork() {
        return Work.iteration(LevelTable.of(preconditioner.levels()), plan.passes());
    }

    static Prepared setUp(MatrixProperties matrix, int exponent, Policy policy, Plan plan) {
        return of(matrix, exponent, policy, plan, plan.method().setUp(policy.finest(matrix)));
    }

    private static LinearSystem system(MatrixProperties matrix, int exponent, Optional<NullSpaces> singular) {
        CsrMatrix a = matrix.matrix();
        return new LinearSystem(
                // In double, packing saves less than it costs; across ranks it overlaps the halo exchange.
                !Global.isDistributed(a) ? a : new PackedMatrix(a, Precision.DOUBLE),
                exponent,
                Global.ranks(a),
                rowWeights(matrix),
                singular.<Consumer<double[]>>map(spaces -> spaces.right()::remove)
                        .orElse(null),
                singular.<Consumer<double[]>>map(spaces -> spaces.left()::remove)
                        .orElse(null));
    }

    /** A row is as large as its diagonal, unless that is missing or negligible. */
    private static LinearSystem.@Nullable RowWeights rowWeights(MatrixProperties matrix) {
        if (matrix.spread() <= 2 && matrix.zeroDiagonal().isEmpty()) {
            return null;
        }
        CsrMatrix a = matrix.matrix();
        double unit = Math.sqrt(matrix.smallestDiagonal()) * Math.sqrt(matrix.largestDiagonal());
        boolean trusted = matrix.spread() <= 1e7 && matrix.zeroDiagonal().isEmpty();
        double[] size = Vectors.of(a.rows(), i -> {
            double diagonal = Math.abs(matrix.diagonal()[i]);
            double most = diagonal;
            for (int k = a.start(i); !trusted && k < a.end(i); k++) {
                most = Math.max(most, Math.abs(a.value(k)));
            }
            return most == 0 ? (unit > 0 ? unit : 1) : diagonal > 1e-7 * most ? diagonal : most;
        });
        double largest = Global.maxAbs(a, size);
        double[] weight = Spectrum.reciprocals(size, size);
        return new LinearSystem.RowWeights(weight, largest * Global.maxAbs(a, weight));
    }

    /** Satisfies the rows that fix their unknown, after which an iteration stays in the space where A is symmetric. */
    void satisfyPinnedRows(double[] b, double[] x) {
        CsrMatrix a = matrix.matrix();
        double[] whole = Ghosts.values(a, x);
        for (int i : matrix.pinned()) {
            double rest = b[i];
            for (int k = a.start(i); k < a.end(i); k++) {
                rest -= a.column(k) == i ? 0 : a.value(k) * whole[a.column(k)];
            }
            x[i] = rest / matrix.diagonal()[i];
        }
    }
}
