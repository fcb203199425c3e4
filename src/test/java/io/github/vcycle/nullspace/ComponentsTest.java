package io.github.vcycle.nullspace;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComponentsTest {
    /** Each row takes the least label among its neighbours until none changes; labels are then ranked. */
    private static int[] reference(CsrMatrix a) {
        int[] label = IntStream.range(0, a.rows()).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < a.rows(); i++) {
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    changed |= label[i] != label[j];
                    label[i] = Math.min(label[i], label[j]);
                    label[j] = label[i];
                }
            }
        }
        int[] distinct = Arrays.stream(label).sorted().distinct().toArray();
        return Arrays.stream(label).map(l -> Arrays.binarySearch(distinct, l)).toArray();
    }

    @Test
    void threadsFindTheComponentsOfADirectedGraph() {
        for (int seed = 0; seed < 12; seed++) {
            CsrMatrix a = Dense.randomMatrix(30_000, 30_000, 10_000 * (1 + seed), seed);
            assertThat(Parallel.withThreads(4, () -> Components.of(a)).of()).isEqualTo(reference(a));
        }
    }

    @Test
    void aGridIsOneComponentInAnyOrder() {
        CsrMatrix grid = Gallery.poisson(120, 120);
        assertThat(Components.of(grid).count()).isOne();
        assertThat(Components.of(Systems.shuffled(grid)).count()).isOne();
    }
}
