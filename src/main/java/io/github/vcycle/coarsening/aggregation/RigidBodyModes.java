package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;

/** The motions that cost an elastic body no energy: the near-null space of linear elasticity. */
public final class RigidBodyModes {
    private RigidBodyModes() {}

    /**
     * {@return the same for beams and shells, whose nodes have their displacements and then their rotations} That is three
     * unknowns in 2D, and six in 3D, where the rotations are about x, y and z.
     */
    public static double[][] withRotations(double[][] coordinates) {
        double[][] displacements = of(coordinates);
        int dimension = coordinates.length;
        int size = displacements.length;
        double[][] modes = new double[size][size * coordinates[0].length];
        for (int mode = 0; mode < size; mode++) {
            for (int node = 0; node < coordinates[0].length; node++) {
                System.arraycopy(displacements[mode], node * dimension, modes[mode], node * size, dimension);
                if (mode >= dimension) {
                    // The modes turn x to y, x to z and y to z: about z, about −y and about x.
                    modes[mode][node * size + size - 1 - (mode - dimension)] = mode - dimension == 1 ? -1 : 1;
                }
            }
        }
        return modes;
    }

    /**
     * {@return the translations and then the rotations: three vectors in 2D, six in 3D} Displacements are interleaved.
     *
     * @param coordinates one array for each axis, with an entry for each node
     */
    public static double[][] of(double[][] coordinates) {
        int dimension = Require.between("the number of coordinate axes", coordinates.length, 1, 3);
        int nodes = coordinates[0].length;
        double[][] modes = new double[dimension * (dimension + 1) / 2][dimension * nodes];
        for (int axis = 0, rotation = dimension; axis < dimension; axis++) {
            Vectors.requireLength("coordinate axis " + axis, coordinates[axis], nodes);
            for (int node = 0; node < nodes; node++) {
                modes[axis][node * dimension + axis] = 1;
            }
            for (int other = 0; other < axis; other++, rotation++) {
                for (int node = 0; node < nodes; node++) {
                    modes[rotation][node * dimension + other] = -coordinates[axis][node];
                    modes[rotation][node * dimension + axis] = coordinates[other][node];
                }
            }
        }
        return modes;
    }
}
