package io.github.vcycle.choice;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.Split;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.composite.Sector;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.List;
import java.util.Optional;

/** What the rules read: a matrix, what the user has named, and what follows from both. Each finding is made when first asked for. */
public final class Profile {
    /** With fewer nonzeros than this, any set-up takes only milliseconds. */
    private static final double LARGE = 100_000;

    /** Across ranks, a factorisation is considered only for a matrix that one of them can well take in. */
    private static final double MOST_GATHERED_NONZEROS = 5e6;

    private final SystemMatrix a;
    private final Request request;
    private final Lazy<Boolean> shuffled = new Lazy<>(this::looksShuffled);
    private final Lazy<Optional<List<Integer>>> trailing = new Lazy<>(this::findTrailing);
    private final Lazy<Optional<Split>> split =
            new Lazy<>(() -> trailing.get().map(a().fields().orElse(new Fields(new int[0]))::split));
    private final Lazy<Optional<Shape>> shape = new Lazy<>(this::findShape);

    public Profile(SystemMatrix a, Request request) {
        this.a = a;
        this.request = request;
    }

    public SystemMatrix a() {
        return a;
    }

    public Request request() {
        return request;
    }

    /** Those of the matrix as multigrid would see it. Only if it {@link #isSmoothable}. */
    public Traits traits() {
        return shape().traits();
    }

    Shape shape() {
        return shape.get().orElseThrow();
    }

    public boolean isLarge() {
        return Global.nonzeros(a.matrix()) >= LARGE;
    }

    boolean asksForFactorisation() {
        return Boolean.TRUE.equals(request.direct);
    }

    boolean mayFactorise() {
        return request.mayFactorise()
                && (!Global.isDistributed(a.matrix()) || Global.nonzeros(a.matrix()) <= MOST_GATHERED_NONZEROS);
    }

    boolean isComplex() {
        return a.hints().complex != null;
    }

    /** The sector of a complex matrix that is not Hermitian, if some sum of its parts may be definite. */
    Optional<Sector> sector() {
        return isComplex() && !asksForFactorisation() && !a.properties().symmetric() ? Sector.of(a) : Optional.empty();
    }

    boolean isComplexSymmetric() {
        return isComplex()
                && !a.properties().symmetric()
                && Change.CONJUGATED.apply(a, 1).level().isSymmetric();
    }

    boolean hasEdges() {
        return a.hints().gradient != null && !asksForFactorisation();
    }

    boolean hasFields() {
        return trailing.get().isPresent();
    }

    /** The fields to set apart. Only if it {@link #hasFields}. */
    List<Integer> trailing() {
        return trailing.get().orElseThrow();
    }

    Split split() {
        return split.get().orElseThrow();
    }

    /** Whoever names multigrid and no fields gets it on the whole matrix, if it can run there. */
    private Optional<List<Integer>> findTrailing() {
        boolean whole = (a.properties().zeroDiagonal().isEmpty() && request.namesMultigrid())
                || (isComplex() && !a.properties().symmetric())
                || request.krylov == Krylov.CG
                || request.krylov == Krylov.NONE
                || (request.krylov == Krylov.MINRES
                        && !a.properties().mixedSigns()
                        && a.properties().zeroDiagonal().isEmpty());
        if (asksForFactorisation()
                || hasEdges()
                || sector().isPresent()
                || shuffled.get()
                || (whole && a.hints().fields == null)) {
            return Optional.empty();
        }
        return a.fields()
                .filter(fields -> !isOneBody())
                .flatMap(fields -> Optional.of(
                                a.hints().fields == null && a.fieldNodes().isEmpty()
                                        ? List.of(1)
                                        : fields.trailing(a.properties()))
                        .filter(last -> fields.split(last).isSaddlePoint(a.properties())));
    }

    /** Whether the fields are only the directions of a displacement or a velocity, which multigrid takes together. */
    private boolean isOneBody() {
        double[][] coordinates = a.hints().coordinates;
        boolean allMove = coordinates != null
                && Global.sum(a.matrix(), (double) coordinates.length * coordinates[0].length)
                        == Global.rows(a.matrix());
        boolean plain =
                !a.properties().mixedSigns() && a.properties().zeroDiagonal().isEmpty();
        return plain
                && a.hints().fields != null
                && (allMove
                        || (request.isPart
                                && coordinates == null
                                && a.fieldNodes().isEmpty())
                        || (a.properties().symmetric()
                                && coordinates == null
                                && (a.sample().blockSize() > 1
                                        || Transformed.nodes(a).isPresent())));
    }

    /** Whether the fields live on the same nodes, and nothing that was named stands against solving for whole nodes. */
    boolean hasFieldNodes() {
        return hasFields()
                && !request.isPart
                && request.coarsening == null
                && request.krylov != Krylov.MINRES
                && !a.hints().hasModes()
                && a.hints().schur == null
                && a.fieldNodes().isPresent();
    }

    /** A saddle point lacks a diagonal too, but only in a minority of its rows, and no other entry dominates those. */
    private boolean looksShuffled() {
        if (a.properties().zeroDiagonal().isEmpty() || a.properties().symmetric()) {
            return false;
        }
        double weak = a.sample().weakDiagonalShare();
        return weak > 0.6 || a.sample().misplacedShare() >= 0.9 * weak;
    }

    /** Whether a smoother can run on the whole matrix, if need be with its equations in another order. */
    public boolean isSmoothable() {
        return !asksForFactorisation() && shape.get().isPresent();
    }

    private Optional<Shape> findShape() {
        if (hasEdges() || sector().isPresent()) {
            return Optional.empty();
        }
        if (a.properties().zeroDiagonal().isEmpty()) {
            // With fields, what is said of nodes is about a block.
            return Optional.of(Shape.of(hasFields() ? a.with(a.hints().withoutNodes()) : a, List.of(), request));
        }
        if (asksForFactorisation()
                || hasFields()
                || Global.isDistributed(a.matrix())
                || (mayFactorise() && !shuffled.get())) {
            return Optional.empty();
        }
        return Optional.of(Change.MATCHED.apply(a, 1))
                .filter(matched -> matched.properties().zeroDiagonal().isEmpty())
                .map(matched -> Shape.of(matched, List.of(Change.MATCHED), request));
    }

    /** What looks wrong with what the user said about the nodes of the whole matrix. Refuses what cannot fit it. */
    public List<String> warnings() {
        boolean aboutWhole = (a.hints().hasModes() || a.hints().blockSize != null) && !hasFields();
        boolean aboutBlock = asksForFactorisation()
                && (a.hints().fields != null || !a.properties().mayBeDefinite());
        return aboutWhole && !aboutBlock ? shape.get().map(Shape::warnings).orElse(List.of()) : List.of();
    }
}
