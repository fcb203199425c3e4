package io.github.vcycle.distributed;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.distributed.ThreadRanks.Traffic;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Prints the tables of docs/distributed.md: 3D Poisson with a cube of the grid on each of 1 to 64 ranks. */
public final class Scaling {
    private static final int SIDE = 32;
    private static final int CUBE = SIDE * SIDE * SIDE;
    private static final int[][] LAYOUTS = {{1, 1, 1}, {2, 1, 1}, {2, 2, 1}, {2, 2, 2}, {4, 2, 2}, {4, 4, 2}, {4, 4, 4}
    };

    private record Figures(int levels, double complexity, long bytes, int iterations, Traffic setUp, Traffic solve) {}

    private Scaling() {}

    public static void main(String[] args) {
        for (Amg.Builder method : List.of(Amg.builder(), Amg.builder().coarsening(Classical.defaults()))) {
            System.out.println();
            System.out.println("| ranks | rows | levels | complexity | iterations | hierarchy MB | set-up messages"
                    + " | set-up MB | messages an iteration | kB an iteration | reductions an iteration |");
            System.out.println("|--:".repeat(11) + "|");
            for (int[] layout : LAYOUTS) {
                print(ThreadRanks.run(layout[0] * layout[1] * layout[2], world -> measure(world, layout, method)));
            }
        }
    }

    private static Figures measure(ThreadRanks.Rank world, int[] layout, Amg.Builder method) {
        CsrMatrix a = poisson(world, layout);
        double[] b = Vectors.of(CUBE, i -> Vectors.noise(Halos.of(a).globalIndex(i)) - 0.5);
        Traffic assembled = world.traffic();
        Solver solver = method.solver(a);
        // The first solve completes the plans for exchanges.
        solver.solve(b);
        Traffic ready = world.traffic();
        int iterations = solver.solve(b).iterations();
        Traffic solve = world.traffic().since(ready);
        List<Level> levels = solver.multigrid().levels();
        return new Figures(
                levels.size(),
                solver.multigrid().operatorComplexity(),
                levels.stream().mapToLong(Level::bytes).sum(),
                iterations,
                ready.since(assembled).since(solve),
                solve);
    }

    private static CsrMatrix poisson(Communicator world, int[] layout) {
        DistributedMatrix.Builder builder = DistributedMatrix.builder(world, CUBE);
        for (int i = 0; i < CUBE; i++) {
            long row = builder.firstRow() + i;
            builder.add(row, row, 6);
            for (int axis = 0, step = 1, rankStep = 1; axis < 3; step *= SIDE, rankStep *= layout[axis++]) {
                boolean onFace = i / step % SIDE == 0;
                if (!onFace || world.rank() / rankStep % layout[axis] > 0) {
                    long before = onFace ? row - (long) rankStep * CUBE + (SIDE - 1L) * step : row - step;
                    builder.add(row, before, -1);
                    builder.add(before, row, -1);
                }
            }
        }
        return builder.build().localRows();
    }

    private static void print(List<Figures> ranks) {
        Figures first = ranks.get(0);
        System.out.printf(
                Locale.ROOT,
                "| %d | %,d | %d | %.2f | %d | %.1f | %.0f | %.1f | %.0f | %.0f | %.1f |%n",
                ranks.size(),
                ranks.size() * CUBE,
                first.levels,
                first.complexity,
                first.iterations,
                most(ranks, rank -> rank.bytes / 1e6),
                most(ranks, rank -> (double) rank.setUp.messages()),
                most(ranks, rank -> rank.setUp.bytes() / 1e6),
                most(ranks, rank -> (double) rank.solve.messages()) / first.iterations,
                most(ranks, rank -> rank.solve.bytes() / 1e3) / first.iterations,
                (double) first.solve.collectives() / first.iterations);
    }

    private static double most(List<Figures> ranks, ToDoubleFunction<Figures> figure) {
        return ranks.stream().mapToDouble(figure).max().orElseThrow();
    }
}
