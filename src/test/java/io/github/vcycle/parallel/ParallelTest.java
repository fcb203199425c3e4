package io.github.vcycle.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.sparse.internal.Vectors;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void runsEveryTaskOnceWithinTheThreadLimit(int threads) {
        int[] runs = new int[1000];
        Set<Thread> used = Collections.synchronizedSet(new HashSet<>());
        Parallel.withThreads(threads, () -> {
            Parallel.run(runs.length, task -> {
                runs[task]++;
                used.add(Thread.currentThread());
            });
            return runs;
        });
        assertThat(runs).containsOnly(1);
        assertThat(used.size()).isLessThanOrEqualTo(threads);
        assertThat(used).allMatch(thread -> thread.isDaemon() || thread.equals(Thread.currentThread()));
    }

    @Test
    void throwsTheFailureOfTheFirstTask() {
        assertThatThrownBy(() -> Parallel.run(100, task -> {
                    if (task >= 40) {
                        throw new IllegalStateException("task " + task);
                    }
                }))
                .hasMessage("task 40");
    }

    @Test
    void nestedWorkDoesNotDeadlock() {
        AtomicInteger runs = new AtomicInteger();
        Parallel.run(8, outer -> Parallel.run(8, inner -> runs.incrementAndGet()));
        assertThat(runs.get()).isEqualTo(64);
    }

    @Test
    void sumsHaveTheSameBitsOnAnyThreads() {
        double[] x = new SplittableRandom(1).doubles(500_001).toArray();
        double alone = Parallel.withThreads(1, () -> Vectors.dot(x, x));
        assertThat(Parallel.withThreads(5, () -> Vectors.dot(x, x))).isEqualTo(alone);
    }
}
