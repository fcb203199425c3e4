package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * A permutation with its inverse.
 *
 * @param original for each position, the index that stands there
 * @param position for each index, where it stands
 */
record Numbering(int[] original, int[] position) {
    static Numbering of(int[] original) {
        int[] position = new int[original.length];
        for (int k = 0; k < original.length; k++) {
            position[original[k]] = k;
        }
        return new Numbering(original, position);
    }

    static int[] identity(int n) {
        int[] identity = new int[n];
        for (int i = 0; i < n; i++) {
            identity[i] = i;
        }
        return identity;
    }

    /** For each index k, {@code values[k]}. */
    static int[] select(int[] values, int[] indices) {
        int[] selected = new int[indices.length];
        for (int k = 0; k < indices.length; k++) {
            selected[k] = values[indices[k]];
        }
        return selected;
    }

    /** The determinant of a permutation: each of its cycles takes one exchange less than its length. */
    static int sign(int[] permutation) {
        boolean[] seen = new boolean[permutation.length];
        int sign = 1;
        for (int first = 0; first < permutation.length; first++) {
            seen[first] = true;
            for (int k = permutation[first]; !seen[k]; k = permutation[k]) {
                seen[k] = true;
                sign = -sign;
            }
        }
        return sign;
    }

    /** An array of −1, which stands for "none" throughout this package. */
    static int[] none(int n) {
        int[] none = new int[n];
        Arrays.fill(none, -1);
        return none;
    }
}
