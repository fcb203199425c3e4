package io.github.vcycle.distributed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.distributed.Spread;
import io.github.vcycle.distributed.ThreadRanks;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Entries are small whole numbers, so results across ranks must equal those of one process exactly. */
class DistributedHaloTest {
    private static final int N = 24;

    @Property(tries = 30, seed = "1")
    void productsAndTransposesEqualThoseOfOneProcess(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int ranks) {
        Random random = new Random(seed);
        Spread spread = randomSpread(random, ranks);
        CsrMatrix a = randomMatrix(random);
        CsrMatrix p = randomMatrix(random);
        List<CsrMatrix> coarse = ThreadRanks.run(ranks, world -> {
            CsrMatrix myP = spread.rowsOf(p, world);
            return spread.rowsOf(a, world).galerkin(myP.transpose(), myP);
        });
        assertThat(dense(coarse)).isDeepEqualTo(dense(List.of(a.galerkin(p.transpose(), p))));
        List<CsrMatrix> squares = ThreadRanks.run(ranks, world -> {
            CsrMatrix mine = spread.rowsOf(a, world);
            return mine.times(mine);
        });
        assertThat(dense(squares)).isDeepEqualTo(dense(List.of(a.times(a))));
    }

    @Property(tries = 30, seed = "2")
    void ghostsGetTheirOwnersRowsValuesAndLabels(@ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int ranks) {
        Random random = new Random(seed);
        Spread spread = randomSpread(random, ranks);
        CsrMatrix a = randomMatrix(random);
        double[][] whole = dense(List.of(a));
        ThreadRanks.run(ranks, world -> {
            CsrMatrix mine = spread.rowsOf(a, world);
            Halo halo = Halos.of(mine);
            CsrMatrix longer = halo.rowExchange().appendGhostRows(mine);
            double[][] rows = dense(List.of(longer));
            double[] index = new double[halo.owned() + 1];
            Arrays.setAll(index, j -> j < halo.owned() ? (double) halo.globalIndex(j) : -1);
            double[] extended = halo.extend(index);
            int[] label = IntStream.range(0, halo.owned())
                    .map(j -> halo.globalIndex(j) % 3 == 0 ? -1 : j)
                    .toArray();
            Halo.Labels labels =
                    halo.ownership().extendLabels(label, halo.ownership().newSpace(halo.owned()));
            for (int j = 0; j < halo.size(); j++) {
                int global = (int) halo.globalIndex(j);
                assertThat(Halos.of(longer).globalIndex(j)).isEqualTo(global);
                assertThat(rows[j]).isEqualTo(whole[global]);
                assertThat(extended[j]).isEqualTo(global);
                int own = labels.label()[j];
                assertThat(own < 0 ? -1 : labels.space().globalIndex(own)).isEqualTo(global % 3 == 0 ? -1 : global);
            }
            return true;
        });
    }

    @Property(tries = 20, seed = "3")
    void aSmallLevelMovesOntoTheFirstRank(@ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int ranks) {
        Random random = new Random(seed);
        Spread spread = randomSpread(random, ranks);
        CsrMatrix a = randomMatrix(random);
        double[] x = random.doubles(N).toArray();
        List<CsrMatrix> moved = ThreadRanks.run(ranks, world -> {
            CsrMatrix mine = spread.rowsOf(a, world);
            CsrMatrix m = Halos.of(mine).ownership().concentrate(mine, N);
            assertThat(Halos.of(m).ownership().adopt(spread.partOf(x, world)))
                    .isEqualTo(world.rank() == 0 ? x : new double[0]);
            return m;
        });
        assertThat(dense(moved)).isDeepEqualTo(dense(List.of(a)));
    }

    @Example
    void thinRangesMergeInRuns() {
        assertThat(ThreadRanks.run(
                        7, world -> Partition.of(world, 300).concentrated(100).owned()))
                .containsExactly(600, 0, 600, 0, 900, 0, 0);
        assertThat(ThreadRanks.run(
                        3, world -> Partition.of(world, 800).concentrated(100).owned()))
                .containsOnly(800);
    }

    @Example
    void globalIndicesGoBeyond32Bits() {
        int each = 2_000_000_000;
        List<Long> seen = ThreadRanks.run(4, world -> {
            Partition partition = Partition.of(world, each);
            long ghost = (partition.first() + each + 5) % partition.total();
            Exchange exchange = Exchange.toGhosts(partition, new long[] {ghost});
            long[] answer = new long[1];
            exchange.move(j -> partition.first() + j, (j, word) -> answer[0] = word);
            return answer[0];
        });
        assertThat(seen).containsExactly(each + 5L, 2L * each + 5, 3L * each + 5, 5L);
    }

    @Example
    void reductionsAgreeOnSignsNanAndText() {
        ThreadRanks.run(3, world -> {
            Ranks ranks = new Reductions(world);
            assertThat(ranks.max(-1.0 - world.rank())).isEqualTo(-1);
            assertThat(ranks.min(1.0 - world.rank())).isEqualTo(-1);
            assertThat(ranks.min(world.rank() == 1 ? Double.NaN : 0)).isNaN();
            assertThat(ranks.first(Optional.of("ω" + world.rank()).filter(text -> world.rank() > 0)))
                    .contains("ω1");
            return true;
        });
    }

    /** Cuts at random places, so that some ranks are often empty. */
    private static Spread randomSpread(Random random, int ranks) {
        return Spread.at(IntStream.concat(IntStream.of(0, N), random.ints(ranks - 1, 0, N + 1))
                .sorted()
                .toArray());
    }

    private static CsrMatrix randomMatrix(Random random) {
        Triplets entries = new Triplets(N, N);
        for (int k = 0; k < 3 * N; k++) {
            entries.add(random.nextInt(N), random.nextInt(N), random.nextInt(9) - 4);
        }
        return entries.toMatrix();
    }

    /** The parts' rows one after another, by global column. */
    private static double[][] dense(List<CsrMatrix> parts) {
        return parts.stream()
                .flatMap(m -> IntStream.range(0, m.rows()).mapToObj(i -> {
                    double[] row = new double[N];
                    for (int k = m.start(i); k < m.end(i); k++) {
                        row[(int) Halos.of(m).globalIndex(m.column(k))] += m.value(k);
                    }
                    return row;
                }))
                .toArray(double[][]::new);
    }
}
