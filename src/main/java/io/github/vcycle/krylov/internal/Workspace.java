package io.github.vcycle.krylov.internal;

import java.util.ArrayList;
import java.util.List;

/** A method's vectors, each made when first needed and kept across restarts. */
final class Workspace {
    private final List<double[]> vectors = new ArrayList<>();

    double[] get(int index, int length) {
        while (vectors.size() <= index) {
            vectors.add(new double[length]);
        }
        return vectors.get(index);
    }
}
