package io.github.vcycle.analysis;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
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

    /** For each row, the place of its field among the {@link #numbers}. */
    int[] indices(CsrMatrix a) {
        int[] numbers = numbers(a).stream().mapToInt(number -> number).toArray();
        return Arrays.stream(of)
                .map(number -> Arrays.binarySearch(numbers, number))
                .toArray();
    }

    /** Whether the first field has one unknown at each of so many nodes, and is not one direction of a displacement. */
    public boolean beginsWithScalar(CsrMatrix a, int nodes, int directions) {
        List<Integer> onNodes = numbers(a).stream()
                .takeWhile(number -> !Global.any(
                        a, Arrays.stream(of).filter(f -> f == number).count() != nodes))
                .toList();
        if (onNodes.size() < Math.max(2, directions)) {
            return !onNodes.isEmpty();
        }
        // A translation along one direction causes no force along another, but more of one species changes the next.
        double[] second = Ghosts.values(a, split(onNodes.subList(1, 2)).indicator());
        int first = onNodes.get(0);
        double votes = Arrays.stream(new RowSample(a).rows(300))
                .filter(i -> of[i] == first)
                .mapToDouble(i -> cancels(a, i, second) ? -1 : 1)
                .sum();
        return Global.sum(a, votes) > 0;
    }

    private static boolean cancels(CsrMatrix a, int i, double[] x) {
        double sum = 0;
        double sizes = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            sum += a.value(k) * x[a.column(k)];
            sizes += Math.abs(a.value(k) * x[a.column(k)]);
        }
        return Math.abs(sum) <= sizes / 2;
    }

    public Split split(List<Integer> trailing) {
        return Split.where(of.length, i -> trailing.contains(of[i]));
    }

    /** The fields with rows that lack a diagonal or have one of the rarer sign, as pressures and multipliers do; or else the last. */
    public List<Integer> trailing(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        double[] d = properties.diagonal();
        double usual = usualSign(a, d);
        List<Integer> suspects = numbers(a, IntStream.range(0, of.length).filter(i -> isUnusual(a, d, i, usual)));
        List<Integer> all = numbers(a);
        return suspects.isEmpty() || suspects.size() == all.size()
                ? all.subList(Math.max(0, all.size() - 1), all.size())
                : suspects;
    }

    /**
     * The two fields of a saddle point. Field 1 holds the rows that lack a diagonal, or have one of the rarer sign, or are
     * coupled to the others with opposite signs.
     */
    public static Optional<Fields> find(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        double[] d = properties.diagonal();
        if (properties.mayBeDefinite()) {
            return Optional.empty();
        }
        RowSample sample = new RowSample(a);
        Opposition opposition =
                new Opposition(a, d, properties.zeroDiagonal().isEmpty() ? usualRatio(a, d, sample) : 1);
        if (properties.zeroDiagonal().isEmpty() && sample.mean(opposition::share) < SOME_OPPOSED) {
            return Optional.empty();
        }
        Fields fields;
        if (properties.zeroDiagonal().isPresent() || properties.mixedSigns()) {
            double usual = usualSign(a, d);
            fields = where(a, i -> isUnusual(a, d, i, usual));
        } else {
            fields = byVote(a, opposition, sample.mean(opposition::share));
        }
        return Optional.of(fields).filter(found -> found.split(List.of(1)).isSaddlePoint(properties));
    }

    private static double usualSign(CsrMatrix a, double[] d) {
        double sum = IntStream.range(0, a.rows())
                .filter(i -> a.end(i) - a.start(i) > 1)
                .mapToDouble(i -> Math.signum(d[i]))
                .sum();
        return Global.sum(a, sum) < 0 ? -1 : 1;
    }

    private static boolean isUnusual(CsrMatrix a, double[] d, int i, double usual) {
        return a.end(i) - a.start(i) > (d[i] == 0 ? 0 : 1) && usual * d[i] <= 0;
    }

    /** −aᵢⱼ/aⱼᵢ for the entry at a position, with the signs that positive diagonals would give. */
    private static double ratio(CsrMatrix a, double[] d, int i, int position) {
        int j = a.column(position);
        return j < a.rows() ? -a.value(position) * Math.signum(d[i]) / (a.get(j, i) * Math.signum(d[j])) : -1;
    }

    /** The median ratio of the couplings of opposite signs, the larger over the smaller; the equations' units set it. */
    private static double usualRatio(CsrMatrix a, double[] d, RowSample sample) {
        double[] ratios = Global.ranks(a)
                .concatenate(Arrays.stream(sample.rows(100))
                        .mapToObj(i -> IntStream.range(a.start(i), a.end(i)).mapToDouble(k -> ratio(a, d, i, k)))
                        .flatMapToDouble(row -> row)
                        .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                        .map(ratio -> Math.max(ratio, 1 / ratio))
                        .toArray());
        Arrays.sort(ratios);
        return ratios.length == 0 ? 1 : ratios[ratios.length / 2];
    }

    /** Tells couplings whose mirror images have the other sign and this ratio to them, as between two fields. */
    private record Opposition(CsrMatrix a, double[] d, double usual) {
        boolean holds(int i, int position) {
            double ratio = ratio(a, d, i, position);
            return ratio > 0 && Math.abs(Math.max(ratio, 1 / ratio) - usual) < 1e-8 * usual;
        }

        double share(int i) {
            return (double) IntStream.range(a.start(i), a.end(i))
                            .filter(k -> holds(i, k))
                            .count()
                    / (a.end(i) - a.start(i));
        }
    }

    /** A pressure has more opposed couplings than the mean. Rows at the boundary may not, so they follow their neighbours. */
    private static Fields byVote(CsrMatrix a, Opposition opposition, double mean) {
        double[] side = Vectors.of(a.rows(), i -> opposition.share(i) > mean ? 1 : -1);
        double[] sign = Vectors.of(a.nonzeros(), k -> 1);
        Blocks.of(a.rows(), 16L * a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = a.start(i); k < a.end(i); k++) {
                    sign[k] = opposition.holds(i, k) ? -1 : 1;
                }
            }
        });
        for (int round = 0; round < VOTES; round++) {
            for (int i = 0; i < a.rows(); i++) {
                double votes = 0;
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    votes += j == i || j >= a.rows() ? 0 : sign[k] * side[j];
                }
                side[i] = votes > 0 ? 1 : -1;
            }
        }
        return where(a, i -> side[i] > 0);
    }
}
