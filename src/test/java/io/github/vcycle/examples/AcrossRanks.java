package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.distributed.DistributedMatrix;
import io.github.vcycle.distributed.Mpi;
import io.github.vcycle.krylov.Solution;
import java.util.Arrays;

/** Assembles and solves a system on the ranks that mpirun started. */
public final class AcrossRanks {
    private AcrossRanks() {}

    public static void main(String[] args) {
        Mpi.run(world -> {
            // Poisson's equation on a strip 100 points wide, of which each rank owns 50 lines.
            int width = 100;
            int owned = 50 * width;
            long rows = (long) owned * world.size();
            DistributedMatrix.Builder builder = DistributedMatrix.builder(world, owned);
            for (long i = builder.firstRow(); i < builder.firstRow() + owned; i++) {
                builder.add(i, i, 4);
                for (long j : new long[] {i % width > 0 ? i - 1 : -1, i - width}) {
                    if (j >= 0) {
                        builder.add(i, j, -1);
                        builder.add(j, i, -1); // row j may be another rank's
                    }
                }
            }
            double[] b = new double[owned];
            Arrays.fill(b, 1);
            Solution solution = Amg.solver(builder.build().localRows()).solve(b);
            if (world.rank() == 0) {
                System.out.println(rows + " rows, " + solution.status() + ", x[0] = " + solution.x()[0]);
            }
        });
    }
}
