package io.github.vcycle.analysis;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The size of each field's unknowns, such that the blocks between the fields are in balance. Ours. It does not depend on the
 * units in which the user measures the fields or their equations.
 */
public final class FieldUnits {
    /** More fields than this are hardly physical ones. */
    private static final int MOST_FIELDS = 32;

    private FieldUnits() {}

    /** The size of each unknown, unless the fields are too many. */
    public static Optional<double[]> of(CsrMatrix a, Fields fields) {
        List<Integer> numbers = fields.numbers(a);
        if (numbers.size() < 2 || numbers.size() > MOST_FIELDS) {
            return Optional.empty();
        }
        int[] index = fields.indices(a);
        double[] units = balanced(blockSizes(a, index, numbers.size()));
        return Optional.of(Vectors.of(a.rows(), i -> units[index[i]]))
                .filter(any -> Arrays.stream(units).allMatch(unit -> unit > 0 && Double.isFinite(unit)));
    }

    /** For each block, the mean over its rows of the sum of their magnitudes. */
    static double[][] blockSizes(CsrMatrix a, int[] index, int count) {
        int[] ofColumn = Ghosts.values(a, index);
        Blocks blocks = Blocks.of(a.rows(), a.nonzeros());
        double[] sums = new double[count * (count + 1)];
        for (double[] part : blocks.map(block -> {
            double[] own = new double[sums.length];
            for (int i = blocks.start(block); i < blocks.end(block); i++) {
                // A row that fixes its unknown may have any size.
                for (int k = a.start(i), end = a.end(i); k < end && end - a.start(i) > 1; k++) {
                    own[index[i] * count + ofColumn[a.column(k)]] += Math.abs(a.value(k));
                }
                own[count * count + index[i]]++;
            }
            return own;
        })) {
            Vectors.add(1, part, sums, 0, sums.length);
        }
        Global.sum(a, sums);
        return IntStream.range(0, count)
                .mapToObj(f -> Vectors.of(count, g -> sums[f * count + g] / sums[count * count + f]))
                .toArray(double[][]::new);
    }

    /** Eliminates field by field, those without a diagonal block last, and ties each to the earlier one that it couples with most. */
    private static double[] balanced(double[][] size) {
        double[] unit = new double[size.length];
        double[] pivot = new double[size.length];
        List<Integer> done = new ArrayList<>();
        for (int g : IntStream.range(0, size.length)
                .boxed()
                .sorted(Comparator.comparing(f -> size[f][f] == 0))
                .toList()) {
            pivot[g] = size[g][g]
                    + done.stream()
                            .mapToDouble(f -> size[g][f] / pivot[f] * size[f][g])
                            .sum();
            unit[g] = done.stream()
                    .filter(f -> size[f][g] + size[g][f] > 0)
                    .max(Comparator.comparingDouble(f -> size[g][f] / pivot[f] * size[f][g]))
                    .map(f -> unit[f] * ratio(size[f][g] / pivot[f], size[g][f] / pivot[g]))
                    .orElse(1 / Math.sqrt(pivot[g]));
            done.add(g);
        }
        return unit;
    }

    /** The unit of the second field over that of the first, given how much each moves the other. */
    private static double ratio(double movesFirst, double movesSecond) {
        return movesFirst == 0
                ? movesSecond
                : movesSecond == 0 ? 1 / movesFirst : Math.sqrt(movesSecond) / Math.sqrt(movesFirst);
    }
}
