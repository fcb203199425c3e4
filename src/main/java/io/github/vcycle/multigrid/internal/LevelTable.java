package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.multigrid.Level;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The sizes of the levels, summed over the ranks.
 *
 * @param blocks the hierarchies that a method of several has, in which case the whole matrix is its only level
 */
public record LevelTable(List<Size> sizes, List<Block> blocks) {
    public record Size(long rows, long nonzeros, long bytes) {}

    /**
     * One of several hierarchies.
     *
     * @param isSubmatrix whether its finest level is a part of the whole matrix, and so adds nothing to the complexity
     */
    public record Block(String name, List<Size> sizes, boolean isSubmatrix) {}

    public static LevelTable of(List<Level> levels) {
        return new LevelTable(levels.stream().map(LevelTable::sizeOf).toList(), List.of());
    }

    private static Size sizeOf(Level level) {
        LevelMatrix a = level instanceof CycleLevel prepared
                ? prepared.stored()
                : LevelMatrix.kept(LevelInfo.of(level.matrix()));
        double[] size = {a.rows(), a.nonzeros(), (double) level.bytes()};
        a.ranks().sum(size);
        return new Size((long) size[0], (long) size[1], (long) size[2]);
    }

    public double operatorComplexity() {
        return relativeSum(Size::nonzeros);
    }

    public double gridComplexity() {
        return relativeSum(Size::rows);
    }

    private double relativeSum(ToDoubleFunction<Size> measure) {
        double finest = measure.applyAsDouble(sizes.get(0));
        Stream<Size> others =
                blocks.stream().flatMap(block -> block.sizes().stream().skip(block.isSubmatrix() ? 1 : 0));
        return finest == 0
                ? 1
                : Stream.concat(sizes.stream(), others).mapToDouble(measure).sum() / finest;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(table(sizes));
        blocks.forEach(block -> text.append(block.name()).append(":\n").append(table(block.sizes())));
        return text
                + String.format(
                        Locale.ROOT,
                        "operator complexity %.2f, grid complexity %.2f",
                        operatorComplexity(),
                        gridComplexity());
    }

    private static String table(List<Size> sizes) {
        StringBuilder table = new StringBuilder("level         rows      nonzeros  per row        MB\n");
        for (int level = 0; level < sizes.size(); level++) {
            Size size = sizes.get(level);
            table.append(String.format(
                    Locale.ROOT,
                    "%5d %12d %13d %8.1f %9.2f\n",
                    level,
                    size.rows(),
                    size.nonzeros(),
                    (double) size.nonzeros() / Math.max(1, size.rows()),
                    size.bytes() / 1e6));
        }
        return table.toString();
    }
}
