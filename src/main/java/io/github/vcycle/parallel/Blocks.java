package io.github.vcycle.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Rows 0 to length − 1 cut into equal blocks. The cut depends on the problem alone and partial results are combined
 * in block order, so that any number of threads gives the same bits.
 *
 * @param length the number of rows
 * @param size the rows in each block but the last; a multiple of four
 * @param divisible whether the rows are independent, so that {@link #forEach} may cut a block further
 */
public record Blocks(int length, int size, boolean divisible) {
    private static final int TASK_WORK = 1 << 12;
    private static final int MAX_TASKS = 128;
    private static final int SUBDOMAIN_WORK = 1 << 16;
    private static final int FEW_SUBDOMAINS = 4;
    private static final int MAX_SUBDOMAINS = 256;

    /** A block's part of a reduction. */
    @FunctionalInterface
    public interface Partial {
        double of(int from, int to);
    }

    /** Blocks that stay whole. */
    public Blocks(int length, int size) {
        this(length, size, false);
    }

    /** All rows in one block. */
    public static Blocks single(int length) {
        return cut(length, 1);
    }

    /** Blocks for a pass over a vector. */
    public static Blocks of(int length) {
        return of(length, length);
    }

    /** Blocks for a pass over independent rows that touches {@code work} entries in all. */
    public static Blocks of(int length, long work) {
        return new Blocks(length, cut(length, Math.min(work / TASK_WORK, MAX_TASKS)).size, true);
    }

    /**
     * Blocks for a method that is sequential inside a block, like Gauss-Seidel. Each border costs a little
     * convergence, so beyond the first few these are eight times as large.
     */
    public static Blocks subdomains(int length, long work) {
        long most = work / SUBDOMAIN_WORK;
        return cut(length, Math.max(Math.min(most, FEW_SUBDOMAINS), Math.min(most / 8, MAX_SUBDOMAINS)));
    }

    /** Up to 16 subdomains of half the size, for a method that can afford more borders. */
    public static Blocks smallSubdomains(int length, long work) {
        return cut(length, Math.min(work / SUBDOMAIN_WORK / 4, 16));
    }

    private static Blocks cut(int length, long atMost) {
        long count = Math.max(1, Long.highestOneBit(atMost));
        long size = (length + count - 1) / count;
        return new Blocks(length, (int) Math.max(4, (size + 3) & ~3L));
    }

    /** The same blocks, for work that needs each in one piece. */
    public Blocks whole() {
        return new Blocks(length, size);
    }

    public int count() {
        return (int) ((length + (long) size - 1) / size);
    }

    public int start(int block) {
        return (int) Math.min(length, (long) block * size);
    }

    public int end(int block) {
        return start(block + 1);
    }

    public int blockOf(int row) {
        return row / size;
    }

    public void forEach(RangeTask body) {
        WarmUp.run(body, count(), () -> block -> run(block, body));
    }

    private void run(int block, RangeTask body) {
        if (divisible) {
            WarmUp.inPieces(start(block), end(block), body);
        } else {
            body.run(start(block), end(block));
        }
    }

    public double sum(Partial partial) {
        return reduce(partial, 0, Double::sum, partial);
    }

    /** The largest partial result, or zero if none is larger. */
    public double max(Partial partial) {
        return reduce(partial, 0, Math::max, partial);
    }

    /** The first row that passes the test, or −1. */
    public int first(IntPredicate test) {
        double first = reduce(test, length, Math::min, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (test.test(i)) {
                    return i;
                }
            }
            return length;
        });
        return first < length ? (int) first : -1;
    }

    /** Every block's result, in block order. */
    public <T> List<T> map(IntFunction<T> resultOfBlock) {
        List<T> results = new ArrayList<>(Collections.nCopies(count(), null));
        WarmUp.run(resultOfBlock, count(), () -> block -> results.set(block, resultOfBlock.apply(block)));
        return results;
    }

    private double reduce(Object kernel, double start, DoubleBinaryOperator combine, Partial partial) {
        double[] parts = new double[count()];
        WarmUp.run(kernel, parts.length, () -> block -> parts[block] = partial.of(start(block), end(block)));
        double result = start;
        for (double part : parts) {
            result = combine.applyAsDouble(result, part);
        }
        return result;
    }
}
