package io.github.vcycle.solving;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Profile;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rule;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.choice.WrittenPlan;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.method.HintCheck;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.operator.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The method that was chosen and set up for a matrix, and what it takes to follow the matrix to new values. */
public final class ChosenMethod {
    final Request request;
    final Selection selection;
    final List<Rule<Candidate>> table;

    /** What the set-up was built for, unless it keeps nothing that depends on the values. */
    private final Optional<Drift> drift;

    /** Why it was set up afresh, if it was to be refreshed. */
    final Optional<String> afresh;

    private ChosenMethod(
            Request request,
            Selection selection,
            List<Rule<Candidate>> table,
            Optional<Drift> drift,
            Optional<String> afresh) {
        this.request = request;
        this.selection = selection;
        this.table = table;
        this.drift = drift;
        this.afresh = afresh;
    }

    /** Chooses by these rules, for the matrix as it is. */
    public static ChosenMethod of(CsrMatrix a, Request request, List<Rule<Candidate>> table) {
        return of(ReducedMatrix.of(a, 0, request), request, table, Optional.empty());
    }

    static ChosenMethod of(
            ReducedMatrix matrix, Request request, List<Rule<Candidate>> table, Optional<String> afresh) {
        request.requireConsistent();
        Require.notInterrupted(Global.ranks(matrix.matrix()));
        HintCheck.requireFit(matrix.inner());
        Selection selection = Selection.of(matrix, request, table);
        Optional<Drift> drift = selection.system().isExact()
                ? Optional.empty()
                : Optional.of(new Drift(matrix.inner().matrix()));
        return new ChosenMethod(request, selection, table, drift, afresh);
    }

    PreconditionedSystem system() {
        return selection.system();
    }

    /** The approximate inverse of the matrix. */
    public Operator inverse() {
        return system().inverse;
    }

    /** The preconditioner of the matrix without its fixed unknowns. */
    public Preconditioner preconditioner() {
        return system().setting.m();
    }

    /** New values, scaled as the first were. */
    ReducedMatrix reduced(CsrMatrix a) {
        return ReducedMatrix.of(a, system().matrix.exponent(), request);
    }

    /** The same method for new values, or one that is chosen afresh if they have moved too far. */
    ChosenMethod refresh(ReducedMatrix matrix) {
        Optional<String> misfit = misfit(matrix)
                .or(() -> drift.flatMap(sample -> sample.since(matrix.inner().matrix())));
        return misfit.isPresent() ? of(matrix, request, table, misfit) : refreshed(matrix);
    }

    /** A new set-up that remembers the last choice: its method needs no trial, and those that lost are not tried again. */
    ChosenMethod again(ReducedMatrix matrix) {
        int row = selection.row();
        Profile profile = new Profile(matrix.inner(), request);
        if (row < 0 || !table.get(row).applies().test(profile)) {
            return of(matrix, request, Rules.TABLE, Optional.empty());
        }
        List<Rule<Candidate>> known = new ArrayList<>(table);
        for (int earlier = 0; earlier < row; earlier++) {
            known.set(earlier, new Rule<>(never -> false, table.get(earlier).proposal()));
        }
        known.set(
                row,
                new Rule<>(table.get(row).applies(), table.get(row).proposal().andThen(Candidate::proven)));
        ChosenMethod next = of(matrix, request, known, Optional.empty());
        return new ChosenMethod(request, next.selection, table, next.drift, Optional.empty());
    }

    /** The same method for new values, however far they have moved. */
    ChosenMethod refreshed(ReducedMatrix matrix) {
        Require.notInterrupted(Global.ranks(matrix.matrix()));
        return with(matrix, preconditioner().refresh(matrix.inner()), false, selection.tried());
    }

    /** This preconditioner as it is for new values. Any method may then take over, this one included. */
    ChosenMethod reusedFor(ReducedMatrix matrix) {
        return with(matrix, preconditioner(), true, Set.of());
    }

    private ChosenMethod with(ReducedMatrix matrix, Preconditioner m, boolean reused, Set<Integer> tried) {
        Request named = request.plan == null
                ? request
                : WrittenPlan.read(request.plan, request).over(request);
        Iteration.requireSuits(named.krylov, matrix);
        MatrixProperties properties = matrix.inner().properties();
        Iteration iteration = Iteration.of(named, selection.restart(), properties, m);
        SystemMatrix old = system().setting.earlier().orElse(system().matrix.inner());
        if (reused && iteration.mayLeaveCg() && !old.properties().mayBeDefinite()) {
            iteration = iteration.underGmres("since the preconditioner is that of a matrix that was not definite");
        }
        PreconditionedSystem system =
                PreconditionedSystem.of(matrix, m, iteration, Optional.of(old).filter(any -> reused));
        return new ChosenMethod(
                request,
                new Selection(system, selection.row(), selection.restart(), tried, List.of(), Optional.empty()),
                table,
                drift,
                Optional.empty());
    }

    /** The method that a solve has had to go on with, in place of this one. */
    ChosenMethod replacedBy(PreconditionedSystem system, int row, Set<Integer> failed) {
        Set<Integer> tried = new HashSet<>(selection.tried());
        tried.addAll(failed);
        int restart =
                system.iteration().krylov() == Krylov.GMRES ? system.iteration().restart() : 0;
        return new ChosenMethod(
                request,
                new Selection(system, row, restart, tried, List.of(), Optional.empty()),
                table,
                drift,
                Optional.empty());
    }

    /** Why this method cannot be refreshed for the matrix, if so. A factorisation keeps only what suits any values. */
    Optional<String> misfit(ReducedMatrix matrix) {
        MatrixProperties old = system().matrix.inner().properties();
        MatrixProperties now = matrix.inner().properties();
        if (system().setting.m().findings().isExact()) {
            return Optional.empty();
        }
        if (Global.any(now.matrix(), !Arrays.equals(now.pinned(), old.pinned()))) {
            return Optional.of("other rows are now fixed");
        }
        if (now.zeroDiagonal().isPresent() && old.zeroDiagonal().isEmpty()) {
            return now.zeroDiagonal().map(row -> row + " has lost its diagonal");
        }
        boolean foundFields =
                request.hints.fields == null && preconditioner().plan().has("trailing fields", fields -> true);
        return Optional.of("the fields can no longer be found").filter(any -> foundFields && !sameFields(matrix));
    }

    private boolean sameFields(ReducedMatrix matrix) {
        return !Global.any(
                matrix.matrix(),
                !Arrays.equals(
                        matrix.inner().fields().map(Fields::of).orElse(null),
                        system().matrix.inner().fields().map(Fields::of).orElse(null)));
    }
}
