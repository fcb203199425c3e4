package io.github.vcycle.interop.ejml;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EjmlMatricesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 100})
    void copiesEveryEntryBothWays(int entries) {
        Random random = new Random(entries);
        DMatrixSparseCSC theirs = new DMatrixSparseCSC(7, 11);
        for (int k = 0; k < entries; k++) {
            theirs.set(random.nextInt(7), random.nextInt(11), random.nextGaussian());
        }
        CsrMatrix ours = EjmlMatrices.toCsr(theirs);
        DMatrixSparseCSC back = EjmlMatrices.toCsc(ours);
        assertThat(back.getNonZeroLength()).isEqualTo(theirs.getNonZeroLength());
        for (int i = 0; i < 7; i++) {
            for (int j = 0; j < 11; j++) {
                assertThat(ours.get(i, j)).isEqualTo(theirs.get(i, j)).isEqualTo(back.get(i, j));
            }
        }
    }

    @Test
    void sumsTripletsForTheSameEntry() {
        DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(2, 3, 10);
        triplets.addItem(1, 2, 0.5);
        triplets.addItem(0, 0, 3);
        triplets.addItem(1, 2, 0.25);
        assertThat(EjmlMatrices.toCsr(triplets).times(new double[] {1, 1, 1})).containsExactly(3, 0.75);
    }

    @Test
    void keepsStoredZeros() {
        CsrMatrix a = new Triplets(2, 2).add(0, 1, 0).toMatrix();
        assertThat(EjmlMatrices.toCsr(EjmlMatrices.toCsc(a)).nonzeros()).isEqualTo(1);
    }
}
