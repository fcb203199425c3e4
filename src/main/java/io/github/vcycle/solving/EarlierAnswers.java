package io.github.vcycle.solving;

import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The space that the last answers span, and the best start in it for a new system (Fischer 1998): the one of least energy if
 * the matrix is definite, and otherwise of least residual. Its basis is the corrections that the solves made to their starts,
 * which are nearly orthogonal where the answers themselves are nearly parallel.
 */
final class EarlierAnswers {
    /** The most basis vectors. Unless the matrix is definite, each is held together with its product with it. */
    static final int MOST = 16;

    /** While the matrix changes, every product is formed again. Beyond so many, each has to earn a digit of the start. */
    private static final int FEWEST = 3;

    /** A direction of which less than this share is new, in its square, would only bring rounding error. */
    private static final double DEPENDENT = 1e-13;

    private List<double[]> basis = new ArrayList<>();
    private List<double[]> products = new ArrayList<>();
    private double[] product = {};

    /** The last answers in the basis, the newest first. */
    private final Deque<double[]> answers = new ArrayDeque<>();

    /** The inner products of the basis vectors. */
    private double[][] gram = new double[MOST][MOST];

    private @Nullable CsrMatrix matrix;
    private boolean definite;
    private double digitsGained;
    private double[] coefficients = new double[MOST];

    int size() {
        return basis.size();
    }

    void clear() {
        basis.clear();
        products.clear();
        answers.clear();
        matrix = null;
    }

    /** The best start for A·x = b, where A is the last matrix unless it is said to be new. */
    double[] start(CsrMatrix a, boolean isNew, boolean mayBeDefinite, double[] b) {
        boolean stale = isNew || matrix == null;
        long fitting =
                (long) Global.min(a, (double) DirectLimits.room(a) / 8 / (2 * Double.BYTES) / Math.max(1, a.rows()));
        double worthwhile = stale ? Math.min(MOST, FEWEST + digitsGained) : MOST;
        int most = (int) Math.max(2, Math.min((double) fitting, worthwhile));
        if (stale) {
            products.clear();
            definite = mayBeDefinite;
        }
        if (size() >= most) {
            keepNewest(most - Math.max(1, most / 3));
        }
        matrix = a;
        for (int k = 0; stale && k < size(); k++) {
            addToGram(a, k);
        }
        coefficients = solve(dots(a, tests(), b));
        double[] x = combinations(basis, List.of(coefficients), b.length).get(0);
        if (!Double.isFinite(Global.maxAbs(a, x))) {
            clear();
            matrix = a;
            coefficients = new double[MOST];
            return new double[b.length];
        }
        return x;
    }

    /** Takes in the answer that a solve found from the last {@link #start}, whose array this takes over. */
    void add(double[] start, double[] x, double residualOfStart) {
        digitsGained = residualOfStart < 1 ? -StrictMath.log10(residualOfStart) : 0;
        CsrMatrix a = Objects.requireNonNull(matrix);
        Vectors.combine(x, -1, start, start);
        double size = Global.maxAbs(a, start);
        double[] answer = coefficients.clone();
        if (size > 0 && Double.isFinite(size)) {
            Vectors.scale(Vectors.normaliser(size), start, start);
            answer[size()] = 1 / Vectors.normaliser(size);
            basis.add(start);

            addToGram(a, size() - 1);
            answers.addFirst(answer);
        }
    }

    private List<double[]> tests() {
        return definite ? basis : products;
    }

    private void addToGram(CsrMatrix a, int k) {
        if (!definite || product.length != a.rows()) {
            product = new double[a.rows()];
        }
        a.apply(basis.get(k), product);
        if (!definite) {
            products.add(product);
        }
        double[] column = dots(a, tests().subList(0, k + 1), product);
        for (int j = 0; j <= k; j++) {
            gram[j][k] = column[j];
            gram[k][j] = column[j];
        }
    }

    /** Shrinks the basis to an orthonormal one of the newest answers. */
    private void keepNewest(int count) {
        List<double[]> kept = answers.stream().limit(count).toList();
        List<double[]> directions = orthonormal(kept, DEPENDENT * DEPENDENT);
        int rows = basis.get(0).length;
        basis = combinations(basis, directions, rows);
        products = products.isEmpty() ? products : combinations(products, directions, rows);
        double[][] smaller = new double[MOST][MOST];
        answers.clear();
        for (double[] answer : kept) {
            answers.addLast(Vectors.of(
                    MOST,
                    k -> k < size()
                            ? inner(directions.get(k), answer) / inner(directions.get(k), directions.get(k))
                            : 0));
        }
        for (int k = 0; k < size(); k++) {
            smaller[k][k] = inner(directions.get(k), directions.get(k));
        }
        gram = smaller;
    }

    /** Gram-Schmidt, twice, on coefficients; a vector of which less than this share is left, in its square, is dropped. */
    private List<double[]> orthonormal(List<double[]> vectors, double share) {
        List<double[]> directions = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            for (int pass = 0; pass < 2; pass++) {
                directions.forEach(q -> Vectors.add(-inner(q, rest) / inner(q, q), q, rest, 0, MOST));
            }
            double square = Math.abs(inner(rest, rest));
            if (square > share * Math.abs(inner(vector, vector))) {
                directions.add(Vectors.scaled(1 / Math.sqrt(square), rest));
            }
        }
        return directions;
    }

    private double inner(double[] u, double[] v) {
        double sum = 0;
        for (int j = 0; j < MOST; j++) {
            sum += u[j] == 0 ? 0 : u[j] * Vectors.dot(gram[j], v, 0, MOST);
        }
        return sum;
    }

    /** The coefficients whose inner products with the basis are these. */
    private double[] solve(double[] load) {
        List<double[]> units = IntStream.range(0, size())
                .mapToObj(k -> Vectors.of(MOST, j -> j == k ? 1 : 0))
                .toList();
        double[] solution = new double[MOST];
        for (double[] q : orthonormal(units, DEPENDENT)) {
            Vectors.add(Vectors.dot(q, load, 0, load.length) / inner(q, q), q, solution, 0, MOST);
        }
        return solution;
    }

    /** The dot product of each vector with v, a block at a time so that v is read once. */
    private static double[] dots(CsrMatrix a, List<double[]> vectors, double[] v) {
        Blocks blocks = Blocks.of(v.length).whole();
        double[] sums = new double[vectors.size()];
        for (double[] part : blocks.map(block -> vectors.stream()
                .mapToDouble(u -> Vectors.dot(u, v, blocks.start(block), blocks.end(block)))
                .toArray())) {
            Vectors.add(1, part, sums, 0, sums.length);
        }
        Global.sum(a, sums);
        return sums;
    }

    private static List<double[]> combinations(List<double[]> vectors, List<double[]> weights, int rows) {
        List<double[]> sums = weights.stream().map(each -> new double[rows]).collect(Collectors.toList());
        Blocks.of(rows).forEach((from, to) -> {
            for (int k = 0; k < sums.size(); k++) {
                for (int j = 0; j < vectors.size(); j++) {
                    Vectors.add(weights.get(k)[j], vectors.get(j), sums.get(k), from, to);
                }
            }
        });
        return sums;
    }
}
