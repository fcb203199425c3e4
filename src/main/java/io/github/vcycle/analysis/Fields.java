package io.github.vcycle.analysis;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The physical field that each unknown belongs to.
 *
 * @param of the number of each row's field
 */
public record Fields(int[] of) {
    /** With this share of opposed couplings, a matrix with a whole diagonal is searched for fields. */
    private static final double SOME_OPPOSED = 0.03;

    private static final int VOTES = 4;

    private static Fields where(CsrMatrix a, IntPredicate trails) {
        return new Fields(
                IntStream.range(0, a.rows()).map(i -> trails.test(i) ? 1 : 0).toArray());
    }

    /** The user's fields, which must be as many as the rows. */
    public static Fields given(CsrMatrix a, int[] number) {
        Require.length(
                Global.ranks(a),
                "the list of fields",
                Arrays.stream(number).asDoubleStream().toArray(),
                a.rows());
        return new Fields(number);
    }

    /** The numbers that occur on any rank, in order. */
    public List<Integer> numbers(CsrMatrix a) {
        return numbers(a, IntStream.range(0, of.length));
    }

    private List<Integer> numbers(CsrMatrix a, IntStream rows) {
        double[] own = rows.map(i -> of[i]).distinct().asDoubleStream().toArray();
        return Arrays.stream(Global.ranks(a).concatenate(own))
                .mapToObj(number -> (int) number)
                .distinct()
                .sorted()
                .toList();
    }

    public Split split(List<Integer> trailing) {
        return Split.where(of.length, i -> trailing.contains(of[i]));
    }

    /** The fields that hold the pressures or multipliers that {@link #find} sees, or else the last. */
    public List<Integer> trailing(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        List<Integer> suspects = numbers(
                a,
                find(properties).stream()
                        .flatMapToInt(found -> IntStream.range(0, of.length).filter(i -> found.of[i] == 1)));
        List<Integer> all = numbers(a);
        return suspects.isEmpty() ? all.subList(Math.max(0, all.size() - 1), all.size()) : suspects;
    }

    /**
     * The two fields of a saddle point. Field 1 holds the rows that lack a diagonal, or have one of the rarer sign, or are
     * coupled to the others with opposite signs.
     */
    public static Optional<Fields> find(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        double[] d = properties.diagonal();
        if (properties.mayBeDefinite()
                || (properties.zeroDiagonal().isEmpty()
                        && new RowSample(a).mean(i -> opposedShare(a, d, i)) < SOME_OPPOSED)) {
            return Optional.empty();
        }
        Fields fields;
        if (properties.zeroDiagonal().isPresent() || properties.mixedSigns()) {
            double usual = Global.sum(
                                    a,
                                    IntStream.range(0, a.rows())
                                            .filter(i -> a.end(i) - a.start(i) > 1)
                                            .mapToDouble(i -> Math.signum(d[i]))
                                            .sum())
                            < 0
                    ? -1
                    : 1;
            fields = where(a, i -> a.end(i) - a.start(i) > (d[i] == 0 ? 0 : 1) && usual * d[i] <= 0);
        } else {
            fields = byVote(a, d);
        }
        return Optional.of(fields).filter(found -> found.split(List.of(1)).isSaddlePoint(properties));
    }

    /** Whether aᵢⱼ/aᵢᵢ and aⱼᵢ/aⱼⱼ have opposite signs though the entries are equally large, as between fields. */
    private static boolean isOpposed(CsrMatrix a, double[] d, int i, int position) {
        int j = a.column(position);
        double value = a.value(position) * Math.signum(d[i]);
        return j < a.rows() && Math.abs(value + a.get(j, i) * Math.signum(d[j])) < 1e-8 * Math.abs(value);
    }

    private static double opposedShare(CsrMatrix a, double[] d, int i) {
        return (double) IntStream.range(a.start(i), a.end(i))
                        .filter(k -> isOpposed(a, d, i, k))
                        .count()
                / (a.end(i) - a.start(i));
    }

    /** A pressure has more opposed couplings than the mean. Rows at the boundary may not, so they follow their neighbours. */
    private static Fields byVote(CsrMatrix a, double[] d) {
        double mean = new RowSample(a).mean(i -> opposedShare(a, d, i));
        double[] side = Vectors.of(a.rows(), i -> opposedShare(a, d, i) > mean ? 1 : -1);
        for (int round = 0; round < VOTES; round++) {
            for (int i = 0; i < a.rows(); i++) {
                double votes = 0;
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    votes += j == i || j >= a.rows() ? 0 : isOpposed(a, d, i, k) ? -side[j] : side[j];
                }
                side[i] = votes > 0 ? 1 : -1;
            }
        }
        return where(a, i -> side[i] > 0);
    }
}
