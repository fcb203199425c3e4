package io.github.vcycle.sparse.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.vcycle.Systems;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static final int ROWS = 103;

    /** Each kernel works on what the one before has left. */
    private static double[] allInTurn(Kernels kernels) {
        CsrMatrix a = Systems.mapped(Dense.randomMatrix(ROWS, ROWS, 900, 1), (i, j, v) -> 0.1 * v);
        Triangles parts = Triangles.of(a, Blocks.single(ROWS), Precision.DOUBLE);
        double[] x = Dense.randomVector(Interleaved.WIDTH * ROWS, 2);
        double[] y = new double[x.length];
        kernels.multiply(a, x, y, 0, ROWS);
        kernels.add(0.3, a, y, x, 5, ROWS);
        for (Triangle triangle : List.of(parts.lower(), parts.upper())) {
            InterleavedTriangle t = (InterleavedTriangle) triangle.interleaved();
            kernels.subtract(t.step(), t.link(), t.others(), null, x, y, 0, 50);
            kernels.subtract(t.step(), t.link(), t.others(), y, x, y, 50, ROWS);
            kernels.solve(t.step(), t.link(), t.others(), Vectors.of(ROWS, i -> 1.0 / (1 + i % 3)), y, x, 0, ROWS);
        }
        kernels.combine(x, Dense.randomVector(Interleaved.WIDTH, 3), y, x, 1, ROWS);
        kernels.addProducts(x, y, 2, ROWS, 4, x, 1);
        return x;
    }

    @Test
    void theVectorApiGivesTheBitsOfThePlainLoops() {
        assumeFalse(Machine.KERNELS instanceof PlainKernels, "this JVM has no wide vectors");
        assertThat(allInTurn(Machine.KERNELS)).isEqualTo(allInTurn(new PlainKernels()));
    }
}
