package io.github.vcycle.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import org.junit.jupiter.api.Test;

class SweepBlocksTest {
    @Test
    void blocksAreSmallerOnlyWhereFewEntriesCrossTheirBorders() {
        CsrMatrix banded = Gallery.poisson(660, 660);
        assertThat(SweepBlocks.of(banded).count()).isEqualTo(8);
        assertThat(SweepBlocks.of(Systems.shuffled(banded)).count()).isEqualTo(4);
    }
}
