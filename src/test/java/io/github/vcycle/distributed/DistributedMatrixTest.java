package io.github.vcycle.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistributedMatrixTest {
    @Test
    void sumsWhatAnyRankAddsToAnyRow() {
        List<double[]> products = ThreadRanks.run(4, world -> {
            DistributedMatrix.Builder builder = DistributedMatrix.builder(world, world.rank() == 2 ? 0 : 1);
            builder.add(0, 2, 1);
            builder.add(world.rank() % 3, world.rank() % 3, 10);
            DistributedMatrix a = builder.build();
            assertThat(a.rows()).isEqualTo(3);
            assertThat(a.firstRow()).isEqualTo(Math.min(world.rank(), 2));
            return a.localRows().times(world.rank() == 2 ? new double[0] : new double[] {a.firstRow() + 1.0});
        });
        assertThat(Spread.joined(products, y -> y)).containsExactly(20 + 4 * 3, 10 * 2, 10 * 3);
    }

    @Test
    void aBuilderStartsAfreshAfterBuilding() {
        List<CsrMatrix> second = ThreadRanks.run(2, world -> {
            DistributedMatrix.Builder builder = DistributedMatrix.builder(world, 1);
            builder.add(0, 1, 5);
            builder.build();
            builder.add(builder.firstRow(), builder.firstRow(), 7);
            return builder.build().localRows();
        });
        assertThat(second).allMatch(a -> a.nonzeros() == 1 && a.get(0, 0) == 7);
    }

    @Test
    void oneRanksBadEntryFailsAll() {
        assertRefused(6, 0, 1, "entry (6, 0), added on rank 1, lies outside the 6 x 6 matrix");
        assertRefused(0, 1L << 32, 1, "entry (0, 4294967296), added on rank 1, lies outside the 6 x 6 matrix");
        assertRefused(5, 0, Double.NaN, "entry (5, 0), added on rank 1, is NaN, not a finite number");
        assertRefused(5, 0, 1e308, "the sum of duplicate entries overflows in one of rows 4 to 5, counting from 0");
    }

    private static void assertRefused(long row, long column, double value, String message) {
        List<Throwable> failures = ThreadRanks.failures(3, world -> {
            DistributedMatrix.Builder builder = DistributedMatrix.builder(world, 2);
            if (world.rank() == 1) {
                builder.add(row, column, value);
                builder.add(row, column, value);
            }
            return builder.build();
        });
        assertThat(failures)
                .allSatisfy(e -> assertThat(e)
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessage(message));
    }

    @Test
    void aNegativeNumberOfRowsFailsAll() {
        assertThat(ThreadRanks.failures(3, world -> DistributedMatrix.builder(world, 1 - world.rank())))
                .allSatisfy(e -> assertThat(e).hasMessage("rank 2 cannot own -1 rows"));
    }
}
