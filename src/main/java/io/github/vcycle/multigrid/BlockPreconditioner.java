package io.github.vcycle.multigrid;

import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A preconditioner for unknowns that fall into fields, from an approximate inverse for each field (Murphy, Golub and
 * Wathen 2000). Fields are numbered from zero, and each inverse sees the unknowns of its field in their order. For a
 * saddle point [K Bᵀ; B 0], give inverses of K and of the Schur complement −B·K⁻¹·Bᵀ. Any number of threads may apply
 * it at once, if that holds for the inverses.
 */
public final class BlockPreconditioner implements LinearOperator {
    private final int rows;
    private final int[][] unknowns;
    private final List<LinearOperator> inverses;

    /** For each field but the last, its rows' entries in the columns of later fields; none if they are left out. */
    private final List<CsrMatrix> couplings = new ArrayList<>();

    private final Pool<double[][][]> scratch;

    private BlockPreconditioner(int[] field, LinearOperator[] inverses) {
        Arrays.stream(field).forEach(f -> Require.between("the number of a field", f, 0, inverses.length - 1));
        rows = field.length;
        int[][] members = IntStream.range(0, inverses.length)
                .mapToObj(f -> unknowns(field, f))
                .toArray(int[][]::new);
        unknowns = members;
        this.inverses = List.of(inverses);
        scratch = new Pool<>(() -> Arrays.stream(members)
                .map(places -> new double[2][places.length])
                .toArray(double[][][]::new));
    }

    /** {@return the unknowns that belong to one field, in order, as {@link CsrMatrix#submatrix} takes them} */
    public static int[] unknowns(int[] field, int number) {
        return IntStream.range(0, field.length).filter(i -> field[i] == number).toArray();
    }

    /** {@return the block-diagonal preconditioner} With positive definite inverses it suits MINRES. */
    public static BlockPreconditioner diagonal(int[] field, LinearOperator... inverses) {
        return new BlockPreconditioner(field, inverses);
    }

    /** {@return the one that solves for the last field first, and keeps the blocks of A above the diagonal} It suits GMRES. */
    public static BlockPreconditioner upperTriangular(CsrMatrix a, int[] field, LinearOperator... inverses) {
        double[] number = Arrays.stream(field).asDoubleStream().toArray();
        Require.length(Global.ranks(a), "the list of fields", number, a.rows());
        double[] whole = Ghosts.values(a, number);
        BlockPreconditioner m = new BlockPreconditioner(field, inverses);
        for (int[] own : Arrays.copyOf(m.unknowns, inverses.length - 1)) {
            m.couplings.add(RowAssembly.build(own.length, Halos.of(a), a.nonzeros(), () -> (row, out) -> {
                for (int i = own[row], k = a.start(i); k < a.end(i); k++) {
                    if (whole[a.column(k)] > whole[i]) {
                        out.append(a.column(k), a.value(k));
                    }
                }
            }));
        }
        return m;
    }

    @Override
    public void apply(double[] r, double[] z) {
        Vectors.requireOperands(r, rows, z, rows);
        scratch.use(work -> {
            for (int f = unknowns.length - 1; f >= 0; f--) {
                double[] load = work[f][0];
                double[] part = work[f][1];
                Vectors.gather(r, unknowns[f], load);
                if (f < couplings.size()) {
                    couplings.get(f).apply(z, part);
                    Vectors.add(-1, part, load);
                }
                inverses.get(f).apply(load, part);
                Vectors.scatter(part, unknowns[f], z);
            }
        });
    }
}
