package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;

/**
 * The indices that have each label, in increasing order: those of label c lie in {@code member} from {@code start[c]} up to {@code start[c + 1]}.
 */
record Fibres(int[] start, int[] member) {
    /**
     * A counting sort of labels from 0 to count − 1, and −1 for none.
     *
     * @param blocks of the indices, such that no two share a label
     */
    static Fibres of(int[] label, int count, Blocks blocks) {
        int[] start = new int[count + 1];
        blocks.forEach((from, to) -> WarmUp.inPieces(from, to, (first, last) -> {
            for (int i = first; i < last; i++) {
                if (label[i] >= 0) {
                    start[label[i]]++;
                }
            }
        }));
        int[] member = new int[RowAssembly.accumulate(start)];
        blocks.forEach((from, to) -> WarmUp.inPieces(1, to - from + 1, (first, last) -> {
            for (int i = to - first; i > to - last; i--) {
                if (label[i] >= 0) {
                    member[--start[label[i]]] = i;
                }
            }
        }));
        return new Fibres(start, member);
    }

    int count() {
        return start.length - 1;
    }

    /** Sets each label's sum to that of the terms that have it. */
    void sum(double[] terms, double[] sums) {
        Blocks.of(count(), member.length).forEach((from, to) -> {
            for (int c = from, k = start[from]; c < to; c++) {
                double sum = 0;
                for (int end = start[c + 1]; k != end; k++) {
                    sum += terms[member[k]];
                }
                sums[c] = sum;
            }
        });
    }

    /** The same for the entries of a matrix, by position. */
    double[] sums(CsrMatrix terms) {
        double[] sums = new double[count()];
        Blocks.of(count(), member.length).forEach((from, to) -> {
            for (int c = from, k = start[from]; c < to; c++) {
                double sum = 0;
                for (int end = start[c + 1]; k != end; k++) {
                    sum += terms.value(member[k]);
                }
                sums[c] = sum;
            }
        });
        return sums;
    }
}
