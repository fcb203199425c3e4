package io.github.vcycle.transform;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.SmallSystems;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;

/**
 * A method for D⁻¹·A, where D holds the diagonal blocks of discontinuous elements (Manteuffel, Ruge and Southworth 2018).
 * That leaves only the couplings between elements, which follow the flow.
 *
 * @param size the consecutive unknowns of each element
 */
public record BlockScaling(int size, Method method) implements Method {
    public static final String NAME = "scaled by blocks";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        CsrMatrix matrix = a.matrix();
        Unknowns.requireWholeNodes(matrix, size);
        CsrMatrix inverse = inverseOfBlocks(matrix);
        Preconditioner inner = method.setUp(a.changed(LevelInfo.of(withoutNoise(inverse.times(matrix))), a.hints()));
        return inner.seenFrom(
                matrix,
                Operators.of(inverse),
                Operators.gather(null, null, matrix.rows()),
                Linearity.LINEAR,
                PlanNode.of(NAME).with("block size", size),
                List.of("equations scaled by the diagonal blocks of " + size + " unknowns"),
                new BlockScaling(size, Method.refreshing(inner))::setUp);
    }

    public static BlockScaling read(PlanReader lines) {
        return new BlockScaling(lines.integer("block size", 1, 1), lines.method("method"));
    }

    private CsrMatrix inverseOfBlocks(CsrMatrix a) {
        double[] values = new double[Math.multiplyExact(a.rows(), size)];
        Blocks.of(a.rows() / size, a.nonzeros()).forEach((from, to) -> {
            for (int first = from * size; first < to * size; first += size) {
                double[] block = new double[size * size];
                for (int k = 0; k < block.length; k++) {
                    block[k] = a.get(first + k / size, first + k % size);
                }
                System.arraycopy(inverse(block), 0, values, first * size, block.length);
            }
        });
        return RowAssembly.build(
                a.rows(), Halos.of(a).ownership().newSpace(a.rows()), values.length, () -> (i, out) -> {
                    for (int c = 0; c < size; c++) {
                        out.append(i - i % size + c, values[i * size + c]);
                    }
                });
    }

    /** The equations of a block may have very different units, so each is divided by its largest entry first. */
    private double[] inverse(double[] block) {
        double[] scaling = new double[block.length];
        for (int row = 0; row < size; row++) {
            double largest = 0;
            for (int k = row * size; k < (row + 1) * size; k++) {
                largest = Math.max(largest, Math.abs(block[k]));
            }
            scaling[row * size + row] = Vectors.normaliser(largest);
            for (int k = row * size; k < (row + 1) * size; k++) {
                block[k] *= scaling[row * size + row];
            }
        }
        SmallSystems.solve(size, block, size, scaling);
        return scaling;
    }

    /** The diagonal blocks are the identity but for rounding. */
    private CsrMatrix withoutNoise(CsrMatrix scaled) {
        return RowAssembly.build(scaled.rows(), Halos.of(scaled), scaled.nonzeros(), () -> (i, out) -> {
            out.append(i, 1);
            for (int k = scaled.start(i); k < scaled.end(i); k++) {
                if (scaled.column(k) / size != i / size) {
                    out.append(scaled.column(k), scaled.value(k));
                }
            }
        });
    }
}
