package io.github.vcycle.solving;

import io.github.vcycle.analysis.Equilibration;
import io.github.vcycle.analysis.FieldUnits;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Work;
import io.github.vcycle.choice.WrittenPlan;
import io.github.vcycle.coarsening.internal.NodalCoarsening;
import io.github.vcycle.direct.Factors;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Attempt;
import io.github.vcycle.krylov.internal.Calibration;
import io.github.vcycle.krylov.internal.GiveUp;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.nullspace.NullSpaces;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.packed.PackedMatrix;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A matrix, or its transpose, with a preconditioner and a Krylov method: all that one attempt at a solve needs. */
final class PreconditionedSystem {
    /** A test with a known answer may take this much work, but at least a few iterations, and at most many. */
    private static final double TEST_WORK = 5e6;

    private static final int FEWEST_TESTED = 3;
    private static final int MOST_TESTED = 500;

    /** A matrix is large if its test may take no more iterations than this. */
    private static final int BRIEF = 25;

    /** A diagonal that spans more than this may mean that the unknowns have different units. */
    private static final double ONE_UNIT = 1e6;

    /** A preconditioner that seems blinder than this may be looking at a null vector. */
    private static final double SUSPICIOUS = 1e3;

    /** So many null vectors are searched for, and more as long as each takes little work. */
    private static final int FEWEST_SEARCHED = 8;

    /**
     * How it came to be, besides the matrix.
     *
     * @param earlier the matrix that the preconditioner was set up for, if that is another
     */
    record Setting(Preconditioner m, Iteration iteration, Optional<SystemMatrix> earlier, boolean isTransposed) {
        boolean isReused() {
            return earlier.isPresent();
        }
    }

    final ReducedMatrix matrix;
    final Setting setting;

    /** The matrix that is solved with: the reduced one's whole, or its transpose. */
    final MatrixProperties a;

    final Operator inverse;
    private final Lazy<NullSpaces> innerSpaces;
    private final Lazy<NullSpaces> spaces;
    private final Lazy<LinearSystem> system = new Lazy<>(this::newSystem);
    /** Set once, before the system is shared. */
    private Calibration calibration;

    private PreconditionedSystem(
            ReducedMatrix matrix,
            Setting setting,
            MatrixProperties a,
            Operator inverse,
            Lazy<NullSpaces> innerSpaces,
            Calibration calibration) {
        this.matrix = matrix;
        this.setting = setting;
        this.a = a;
        this.inverse = inverse;
        this.innerSpaces = innerSpaces;
        this.calibration = calibration;
        spaces = new Lazy<>(() ->
                setting.isTransposed ? matrix.around(innerSpaces.get()).transpose() : matrix.around(innerSpaces.get()));
    }

    /** With a preconditioner that was set up for this matrix, or that is reused from another. */
    static PreconditionedSystem of(
            ReducedMatrix matrix, Preconditioner m, Iteration iteration, Optional<SystemMatrix> earlier) {
        Preconditioner known = forThisMatrix(m, earlier);
        return new PreconditionedSystem(
                matrix,
                new Setting(m, iteration, earlier, false),
                matrix.scaled(),
                matrix.around(m.inverse()),
                new Lazy<>(() -> NullSpaces.of(matrix.inner(), known)),
                Calibration.TRUSTED);
    }

    private static Preconditioner forThisMatrix(Preconditioner m, Optional<SystemMatrix> earlier) {
        return earlier.isPresent() ? m.forAnotherMatrix() : m;
    }

    /** The preconditioner, without the findings that were about an earlier matrix. */
    Preconditioner m() {
        return forThisMatrix(setting.m, setting.earlier);
    }

    Iteration iteration() {
        return setting.iteration;
    }

    boolean isExact() {
        return m().findings().isExact();
    }

    PreconditionedSystem underGmres(String why) {
        Setting other = new Setting(setting.m, iteration().underGmres(why), setting.earlier, setting.isTransposed);
        return new PreconditionedSystem(matrix, other, a, inverse, innerSpaces, calibration);
    }

    PreconditionedSystem transpose() {
        boolean isOwnTranspose = matrix.fixed().isEmpty()
                && matrix.scaled().symmetric()
                && m().linearity() == Linearity.SYMMETRIC
                && !setting.isReused();
        return new PreconditionedSystem(
                matrix,
                new Setting(setting.m, iteration(), setting.earlier, !setting.isTransposed),
                setting.isTransposed
                        ? matrix.scaled()
                        : MatrixProperties.of(a.matrix().transpose(), a.parts()),
                isOwnTranspose ? inverse : inverse.transpose(),
                innerSpaces,
                Calibration.TRUSTED);
    }

    NullSpaces nullSpaces() {
        return spaces.get();
    }

    /** The same with the null vectors that a search adds, if it adds any. */
    Optional<PreconditionedSystem> withMoreNullVectors() {
        return innerSpaces.get().complete()
                ? Optional.empty()
                : innerSpaces
                        .get()
                        .searched(matrix.inner(), m(), Math.max(FEWEST_SEARCHED, affordable() / 4))
                        .map(found -> new PreconditionedSystem(
                                matrix, setting, a, inverse, new Lazy<>(() -> found), calibration));
    }

    /** The system as the iterations see it, for right-hand sides on the scale of its own matrix. */
    LinearSystem linearSystem() {
        return system.get();
    }

    private LinearSystem newSystem() {
        CsrMatrix whole = a.matrix();
        return new LinearSystem(
                // In double, packing saves less than it costs; across ranks it overlaps the halo exchange.
                Global.isDistributed(whole) ? new PackedMatrix(whole, Precision.DOUBLE) : whole,
                whole.rows(),
                0,
                Global.ranks(whole),
                (b, x) -> matrix.satisfyPinnedRows(whole, b, x),
                rowWeights(),
                nullSpaces()
                        .right()
                        .<Consumer<double[]>>map(space -> space::remove)
                        .orElse(null),
                nullSpaces()
                        .left()
                        .<Consumer<double[]>>map(space -> space::remove)
                        .orElse(null));
    }

    /** The diagonals of different fields have different units, so with fields a row is as large as its terms. */
    private LinearSystem.@Nullable RowWeights rowWeights() {
        SystemMatrix inner = matrix.inner();
        boolean usesFields = inner.hints().fields != null
                || (!m().outline().parts().isEmpty() && inner.hints().gradient == null)
                || m().outline()
                        .coarsening()
                        .filter(NodalCoarsening.class::isInstance)
                        .isPresent();
        Optional<double[]> units = usesFields && a.parts() == 1
                ? inner.fields().flatMap(fields -> FieldUnits.of(a.matrix(), fields))
                : Optional.empty();
        return units.isPresent()
                ? Equilibration.weights(a.matrix(), Equilibration.rowSizes(a.matrix(), units.get()))
                : Equilibration.rowWeights(a);
    }

    double iterationWork() {
        return Work.iteration(a.matrix(), inverse.work(), iteration().krylov() == Krylov.CG);
    }

    KrylovMethod newMethod() {
        KrylovMethod method = iteration().newMethod(m().linearity());
        return isExact() ? method.afterPlainStep() : method;
    }

    /** Makes one attempt from the start x, after those that left this history. */
    Result solve(double[] b, double[] x, SolveOptions options, KrylovMethod method, GiveUp giveUp, double[] history) {
        LinearOperator start = iteration().fullMultigrid() ? inverse.fullMultigrid() : null;
        Attempt attempt = new Attempt(method, inverse, start, calibration, giveUp, history);
        return Solve.run(linearSystem().scaledBy(matrix.exponent()), attempt, b, x, options);
    }

    /**
     * Finds out how far the preconditioned residual can be trusted to show the error, as the last step of a set-up. Returns this
     * system, or the same with the null vectors that the test came upon.
     */
    PreconditionedSystem calibrated() {
        Factors factors =
                m().findings().factors().map(Factorisation.Inverse::factors).orElse(null);
        CsrMatrix whole = a.matrix();
        boolean direct = m().outline().name().equals(DirectMethod.NAME);
        if (factors != null && direct && !Global.any(whole, factors.perturbedPivots() > 0 || !factors.rankIsClear())) {
            boolean sameUnknowns =
                    !Global.isDistributed(whole) && m().plan().children().isEmpty();
            return with(
                    sameUnknowns
                            ? new Calibration(1, 0, x -> factors.errorBound(x, setting.isTransposed))
                            : Calibration.TRUSTED);
        }
        double weakening = setting.earlier
                .map(earlier -> Weakening.of(earlier, matrix.inner()))
                .orElse(Double.POSITIVE_INFINITY);
        if (weakening < SUSPICIOUS
                && (m().outline().levels().size() > 1 || direct)
                && nullSpaces().dimension() == 0) {
            return with(Calibration.of(weakening, 0));
        }
        int iterations = affordable();
        if (factors == null && seesAllError(iterations)) {
            return this;
        }
        Calibration found = test(iterations);
        boolean suspicious = found.gain() > SUSPICIOUS || found.condition() > 0;
        PreconditionedSystem singular =
                suspicious && iterations > FEWEST_TESTED ? withMoreNullVectors().orElse(null) : null;
        if (singular == null) {
            // What looks like error may be a part of the null space that was not found.
            boolean explained =
                    suspicious && nullSpaces().dimension() > 0 && !nullSpaces().complete() && !setting.isReused();
            return with(explained ? Calibration.TRUSTED : found);
        }
        Calibration rest = singular.test(iterations);
        return singular.with(rest.gain() > SUSPICIOUS || rest.condition() > 0 ? Calibration.TRUSTED : rest);
    }

    /** The iterations that a test may take. */
    private int affordable() {
        return (int) Math.max(FEWEST_TESTED, Math.min(MOST_TESTED, TEST_WORK / iterationWork()));
    }

    /** Multigrid does on what it was made for. On a large matrix, so does a hierarchy that has no other sign against it. */
    private boolean seesAllError(int affordable) {
        SystemMatrix inner = matrix.inner();
        Outline outline = m().outline();
        if (setting.isReused()
                || (outline.levels().size() == 1 && outline.parts().isEmpty())) {
            return false;
        }
        boolean large = affordable < BRIEF;
        return (large
                        && (!outline.parts().isEmpty()
                                || (inner.properties().spread() <= ONE_UNIT
                                        && inner.sample().weakDiagonalShare() == 0)))
                || (inner.properties().zeroDiagonal().isEmpty()
                        && inner.traits(1).isLikeALaplacian());
    }

    private Calibration test(int iterations) {
        double[] units =
                setting.isTransposed ? Equilibration.units(a) : matrix.inner().units();
        Supplier<Attempt> attempt = () -> new Attempt(newMethod(), inverse).givingUp(GiveUp.IF_CREEPING);
        return new KnownAnswer(a.matrix(), units, linearSystem(), attempt, iterations).run();
    }

    private PreconditionedSystem with(Calibration known) {
        calibration = known;
        return this;
    }

    /** The lines of its plan, with the restart length of these options. */
    PlanNode plan(SolveOptions options) {
        Iteration iteration = iteration();
        return WrittenPlan.write(
                iteration.krylov(),
                options.restart().orElse(iteration.restart()),
                iteration.fullMultigrid(),
                m().plan());
    }

    /** The method in a phrase. */
    String title() {
        Krylov krylov = iteration().krylov();
        return m().outline().title() + (krylov == Krylov.NONE || isExact() ? "" : " under " + krylov);
    }
}
