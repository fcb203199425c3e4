package io.github.vcycle.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void piecesCoverTheRangeInOrderAndStartAtMultiplesOfFour() {
        List<int[]> pieces = new ArrayList<>();
        WarmUp.inPieces(6, 1_000_003, (from, to) -> pieces.add(new int[] {from, to}));

        int next = 6;
        for (int[] piece : pieces) {
            assertThat(piece[0]).isEqualTo(next);
            assertThat(piece[0] % 4).isEqualTo(2);
            next = piece[1];
        }
        assertThat(next).isEqualTo(1_000_003);
    }

    @Test
    void aWarmKernelGetsItsRangeWhole() {
        int[] calls = {0};
        RangeTask kernel = (from, to) -> calls[0]++;
        WarmUp.inPieces(0, 1_000_000, kernel);
        calls[0] = 0;

        WarmUp.inPieces(0, 1_000_000, kernel);

        assertThat(calls[0]).isEqualTo(1);
    }

    @Test
    void eachTaskRunsOnceWhereverTheWarmUpEnds() {
        AtomicIntegerArray runs = new AtomicIntegerArray(23);
        IntConsumer task = runs::incrementAndGet;
        for (int round = 0; round < 3; round++) {
            Parallel.withThreads(3, () -> {
                WarmUp.run(task, runs.length(), () -> task);
                return runs;
            });
        }

        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(3);
    }

    @Test
    void wholeBlocksAreNeverCut() {
        Blocks blocks = Blocks.of(100_000).whole();
        int[] ends = new int[blocks.count()];

        blocks.forEach((from, to) -> ends[blocks.blockOf(from)] += to);

        assertThat(ends)
                .containsExactly(
                        IntStream.range(0, blocks.count()).map(blocks::end).toArray());
    }
}
