package io.github.vcycle.direct;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a factorisation: the order of the unknowns, the tree of fronts, and what they will cost. Making it takes
 * memory in proportion to the matrix, not to the factors. It is immutable, and serves any matrix of the same pattern.
 *
 * <p>The predictions hold if no pivot is delayed, which is the rule for definite and diagonally dominant matrices.
 * They never exceed those for a dense matrix of the same size, whose plan is taken if it needs less memory.
 */
public final class Symbolic {
    /** A diagonal entry below this share of its row's largest may call for a matching. */
    private static final double WEAK_DIAGONAL = 0.1;

    /** A pattern whose symmetric hull is at most this much larger is left as it is. */
    private static final double NEARLY_SYMMETRIC = 1.1;

    private final boolean symmetric;
    private final AssemblyTree tree;
    private final Numbering rows;
    private final Numbering columns;
    private final @Nullable Scaling matchedScaling;
    private final long bytes;

    private Symbolic(
            CsrMatrix a,
            boolean symmetric,
            Graph graph,
            @Nullable Matching matching,
            Function<Graph, EliminationTree> ordering) {
        this.symmetric = symmetric;
        AssemblyTree sparse = AssemblyTree.of(ordering.apply(graph));
        long sparsePeak = new Footprint(sparse, triangles()).peak();
        long densePeak = Footprint.dense(a.rows(), triangles());
        tree = sparsePeak <= densePeak ? sparse : AssemblyTree.dense(a.rows());
        columns = Numbering.of(tree.order());
        rows = matching == null ? columns : Numbering.of(Numbering.select(matching.rowOf(), columns.original()));
        matchedScaling = matching == null ? null : new Scaling(matching.rowScale(), matching.columnScale());
        long transpose = symmetric ? 0 : 12L * a.nonzeros() + 4L * a.rows();
        bytes = Math.min(sparsePeak, densePeak) + transpose;
    }

    /**
     * Plans the factorisation of a square matrix.
     *
     * @param symmetric whether to compute L·D·Lᵀ, which reads one of each pair aᵢⱼ and aⱼᵢ; both must be stored
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it remains
     */
    public static Symbolic of(CsrMatrix a, boolean symmetric) {
        return of(a, symmetric, graph -> Ordering.of(graph, symmetric ? 1 : 2, Caller.current()));
    }

    static Symbolic of(CsrMatrix a, boolean symmetric, Function<Graph, EliminationTree> ordering) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException("only a square matrix can be factorised, not a " + a);
        }
        Graph graph = Graph.of(a, Numbering.identity(a.rows()));
        if (symmetric || !needsMatching(a, graph)) {
            return new Symbolic(a, symmetric, graph, null, ordering);
        }
        Matching matching = Matching.of(a);
        return new Symbolic(a, false, Graph.of(a, matching.rowOf()), matching, ordering);
    }

    /** The entries of L and D, and of U if the matrix is not symmetric, with the zeros that fronts store. */
    public long factorEntries() {
        long triangle = 0;
        for (int front = 0; front < tree.fronts(); front++) {
            triangle += EliminationTree.entries(tree.pivots(front), tree.size()[front]);
        }
        return symmetric ? triangle : 2 * triangle - tree.unknowns();
    }

    /** The additions and multiplications of one factorisation. */
    public double flops() {
        double triangle = 0;
        for (int front = 0; front < tree.fronts(); front++) {
            triangle += EliminationTree.flops(tree.pivots(front), tree.size()[front]);
        }
        return triangles() * triangle;
    }

    /** The most memory that one factorisation holds at a time: the factors and the working storage. */
    public long bytes() {
        return bytes;
    }

    /**
     * Factorises a matrix whose entries lie within the planned pattern. Several threads may do so at once. If the
     * entries grow too much or the rank is in doubt, it starts again with stricter pivoting, which delays more pivots.
     *
     * @param negligible for each unknown, the error that its diagonal entry is known to have, or null. A pivot up to
     *     this size is zero, and so is one within the errors that the elimination has gathered into it.
     * @param progress told the fraction done, on the calling thread, and 1 at the end
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it remains
     */
    public Factors factorise(CsrMatrix a, double @Nullable [] negligible, DoubleConsumer progress) {
        int n = tree.unknowns();
        if (a.rows() != n || a.columns() != n) {
            throw new IllegalArgumentException("the plan is for " + n + " unknowns, not for a " + a);
        }
        if (negligible != null) {
            Vectors.requireLength("the negligible sizes", negligible, n);
        }
        Progress meter = new Progress(tree, progress);
        CsrMatrix transpose = symmetric ? a : a.transpose();
        Scaling scaling = symmetric
                ? Scaling.symmetric(a)
                : (matchedScaling == null ? Scaling.none(n) : matchedScaling).balanced(a, transpose);
        ScaledMatrix byRows = new ScaledMatrix(a, rows, columns, scaling.row(), scaling.column());
        ScaledMatrix byColumns = new ScaledMatrix(transpose, columns, rows, scaling.column(), scaling.row());
        PivotNoise noise = new PivotNoise(negligible, scaling, rows, columns);
        Multifrontal.Eliminated result = Multifrontal.factorise(
                tree, () -> new Assembler(tree, byRows, byColumns, symmetric, noise), noise, meter, symmetric);
        return new Factors(tree, result.supernodes(), result.stability(), symmetric, rows, columns, scaling);
    }

    private int triangles() {
        return symmetric ? 1 : 2;
    }

    /** Moving rows would spoil a symmetric pattern, and there the fronts offer enough pivots off the diagonal. */
    private static boolean needsMatching(CsrMatrix a, Graph hull) {
        Blocks blocks = Blocks.of(a.rows(), a.nonzeros());
        double[] diagonal = a.diagonal();
        double offDiagonal = a.nonzeros()
                - blocks.sum((from, to) -> {
                    int nonzero = 0;
                    for (int i = from; i < to; i++) {
                        nonzero += diagonal[i] == 0 ? 0 : 1;
                    }
                    return nonzero;
                });
        return hull.arcs() > NEARLY_SYMMETRIC * offDiagonal && blocks.first(i -> isWeak(a, i, diagonal[i])) >= 0;
    }

    private static boolean isWeak(CsrMatrix a, int i, double diagonal) {
        for (int k = a.start(i); k < a.end(i); k++) {
            if (Math.abs(diagonal) < WEAK_DIAGONAL * Math.abs(a.value(k))) {
                return true;
            }
        }
        return false;
    }
}
