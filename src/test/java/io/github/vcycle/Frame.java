package io.github.vcycle;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** An irregular lattice of beams, whose joints have three displacements and then three rotations. */
public record Frame(CsrMatrix matrix, double[][] coordinates) {
    private static final double AXIAL = 100;

    /** With side³ joints, of which a held frame has its lowest layer on springs. */
    public static Frame of(int side, boolean held) {
        int joints = side * side * side;
        int[] stride = {1, side, side * side};
        SplittableRandom random = new SplittableRandom(side);
        double[][] x = new double[3][joints];
        Triplets k = new Triplets(6 * joints, 6 * joints);
        for (int j = 0; j < joints; j++) {
            for (int axis = 0; axis < 3; axis++) {
                x[axis][j] = j / stride[axis] % side + random.nextDouble(-0.2, 0.2);
            }
            for (int axis = 0; axis < 3; axis++) {
                if (j / stride[axis] % side > 0) {
                    addBeam(k, x, j - stride[axis], j);
                }
            }
        }
        IntStream.range(0, held ? 6 * side * side : 0).forEach(i -> k.add(i, i, AXIAL));
        return new Frame(k.toMatrix(), x);
    }

    /** Its energy is a sum of squared strains, each of which vanishes under every rigid motion. */
    private static void addBeam(Triplets k, double[][] x, int from, int to) {
        double[] chord =
                IntStream.range(0, 3).mapToDouble(p -> x[p][to] - x[p][from]).toArray();
        double[] stretch = new double[12];
        for (int p = 0; p < 3; p++) {
            int q = (p + 1) % 3;
            int r = (p + 2) % 3;
            double[] shear = new double[12];
            double[] curvature = new double[12];
            for (int end = 0; end < 2; end++) {
                int sign = 2 * end - 1;
                stretch[6 * end + p] = sign * chord[p];
                curvature[6 * end + 3 + p] = sign;
                shear[6 * end + p] = sign;
                shear[6 * end + 3 + q] = -chord[r] / 2;
                shear[6 * end + 3 + r] = chord[q] / 2;
            }
            addSquare(k, from, to, 12, shear);
            addSquare(k, from, to, 1, curvature);
        }
        addSquare(k, from, to, AXIAL, stretch);
    }

    private static void addSquare(Triplets k, int from, int to, double stiffness, double[] strain) {
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < 12; j++) {
                if (strain[i] * strain[j] != 0) {
                    k.add(
                            6 * (i < 6 ? from : to) + i % 6,
                            6 * (j < 6 ? from : to) + j % 6,
                            stiffness * (strain[i] * strain[j]));
                }
            }
        }
    }
}
