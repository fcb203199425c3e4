package io.github.vcycle.interop.mtj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.stream.Stream;
import no.uib.cipr.matrix.BandMatrix;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.LowerSymmPackMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.SymmTridiagMatrix;
import no.uib.cipr.matrix.TridiagMatrix;
import no.uib.cipr.matrix.UnitLowerTriangDenseMatrix;
import no.uib.cipr.matrix.UpperSymmBandMatrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import no.uib.cipr.matrix.sparse.CompDiagMatrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.FlexCompColMatrix;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import no.uib.cipr.matrix.sparse.LinkedSparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MtjMatricesTest {
    static Stream<Matrix> everyType() {
        // Not square, with empty rows and columns at the start, in the middle and at the end.
        Matrix gaps = new DenseMatrix(new double[][] {
            {0, 0, 0, 0, 0, 0}, {0, 1, 0, 2, 3, 0}, {0, 0, 0, 0, 0, 0}, {0, 4, 0, 0, 5, 0}, {0, 0, 0, 0, 0, 0}
        });
        Matrix line = MtjMatrices.toCompRow(Gallery.poisson(6));
        Matrix grid = MtjMatrices.toCompRow(Gallery.poisson(3, 3));
        return Stream.of(
                gaps,
                new CompRowMatrix(nonzerosOf(gaps, new FlexCompRowMatrix(5, 6))),
                new CompColMatrix(nonzerosOf(gaps, new FlexCompRowMatrix(5, 6))),
                nonzerosOf(gaps, new FlexCompRowMatrix(5, 6)),
                nonzerosOf(gaps, new FlexCompColMatrix(5, 6)),
                nonzerosOf(gaps, new CompDiagMatrix(5, 6)),
                nonzerosOf(gaps, new LinkedSparseMatrix(5, 6)),
                new FlexCompRowMatrix(2, 3),
                new BandMatrix(grid, 3, 3),
                new UpperSymmBandMatrix(grid, 3),
                new LowerSymmPackMatrix(grid),
                new UnitLowerTriangDenseMatrix(grid),
                nonzerosOf(line, new TridiagMatrix(6)),
                nonzerosOf(line, new SymmTridiagMatrix(6)));
    }

    private static Matrix nonzerosOf(Matrix source, Matrix target) {
        source.forEach(entry -> {
            if (entry.get() != 0) {
                target.set(entry.row(), entry.column(), entry.get());
            }
        });
        return target;
    }

    private static void assertSameEntries(CsrMatrix ours, Matrix theirs) {
        assertThat(ours.rows()).isEqualTo(theirs.numRows());
        assertThat(ours.columns()).isEqualTo(theirs.numColumns());
        for (int i = 0; i < ours.rows(); i++) {
            for (int j = 0; j < ours.columns(); j++) {
                assertThat(ours.get(i, j))
                        .as("%s (%d, %d)", theirs.getClass().getSimpleName(), i, j)
                        .isEqualTo(theirs.get(i, j));
            }
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("everyType")
    void copiesEveryEntry(Matrix a) {
        assertSameEntries(MtjMatrices.toCsr(a), a);
    }

    /** Visiting all 10¹⁰ positions would fail at the first one that is asked for. */
    @Test
    void neverAsksASparseMatrixForAPosition() {
        int n = 100_000;
        Matrix a = new FlexCompColMatrix(n, n) {
            @Override
            public double get(int row, int column) {
                throw new AssertionError("asked for (" + row + ", " + column + ")");
            }
        };
        a.set(n - 1, 7, 3);
        assertThat(MtjMatrices.toCsr(a).get(n - 1, 7)).isEqualTo(3);
    }

    @Test
    void sparseTypesKeepStoredZerosAndDenseOnesDoNot() {
        CsrMatrix a = new Triplets(2, 2).add(0, 0, 1).add(0, 1, 0).add(1, 1, 2).toMatrix();
        CompRowMatrix rows = MtjMatrices.toCompRow(a);
        assertThat(MtjMatrices.toCsr(rows).nonzeros()).isEqualTo(3);
        assertThat(MtjMatrices.toCsr(new CompColMatrix(rows)).nonzeros()).isEqualTo(3);
        assertThat(MtjMatrices.toCsr(new DenseMatrix(rows)).nonzeros()).isEqualTo(2);
    }

    @Test
    void copiesAProductWhoseRowsAreNotSorted() {
        CsrMatrix a = Gallery.convectionDiffusion(5, 0.01);
        CsrMatrix product = a.times(a);
        assertSameEntries(product, MtjMatrices.toCompRow(product));
    }

    @Test
    void sharesNoArrayWithTheOriginal() {
        CompRowMatrix a = MtjMatrices.toCompRow(Gallery.poisson(3));
        CsrMatrix copy = MtjMatrices.toCsr(a);
        a.zero();
        assertThat(copy.diagonal()).containsExactly(2, 2, 2);
    }

    @Test
    void namesAnEntryThatIsNotFinite() {
        Matrix a = new FlexCompRowMatrix(3, 3);
        a.set(2, 1, Double.NaN);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MtjMatrices.toCsr(a))
                .withMessageContaining("(2, 1)");
    }
}
