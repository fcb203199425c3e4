package io.github.vcycle.direct;

import io.github.vcycle.parallel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The numerical factorisation (Duff and Reid 1983; Liu 1992): each front is assembled, partly eliminated, and handed to
 * its parent. Threads share out the branches, and then the columns of each front of the trunk. Children are added in
 * their order and each entry is updated by one thread, so the bits do not depend on who did what.
 *
 * <p>The first attempt pivots loosely, which keeps to the plan. Stricter ones follow if its {@link Stability} is poor.
 */
final class Multifrontal {
    /** The least ratio of a pivot to the rest of its column, in the first attempt and in those that may follow. */
    private static final double[] THRESHOLDS = {Elimination.LOOSE, 0.25, 0.9};

    private static final double FAR_WORSE = 10;

    private final AssemblyTree tree;
    private final Supplier<Assembler> assemblers;
    private final PivotNoise noise;
    private final Progress progress;
    private final @Nullable Front[] contributions;
    private final Supernode[] supernodes;
    private final long[] childBoundaries;

    record Eliminated(Supernode[] supernodes, Stability stability) {}

    private Multifrontal(AssemblyTree tree, Supplier<Assembler> assemblers, PivotNoise noise, Progress progress) {
        this.tree = tree;
        this.assemblers = assemblers;
        this.noise = noise;
        this.progress = progress;
        contributions = new Front[tree.fronts()];
        supernodes = new Supernode[tree.fronts()];
        childBoundaries = new long[tree.fronts()];
        for (int front = 0; front < tree.fronts(); front++) {
            if (tree.parent()[front] >= 0) {
                childBoundaries[tree.parent()[front]] += tree.boundary(front);
            }
        }
    }

    static Eliminated factorise(
            AssemblyTree tree, Supplier<Assembler> assemblers, PivotNoise noise, Progress progress, boolean symmetric) {
        return new Multifrontal(tree, assemblers, noise, progress).bestAttempt(symmetric);
    }

    /** Only one attempt's factors are held at a time, so an earlier one is made again if it was far better. */
    private Eliminated bestAttempt(boolean symmetric) {
        double bestThreshold = THRESHOLDS[0];
        Stability last = attempt(bestThreshold);
        double least = shortfall(last);
        for (int k = 1; k < THRESHOLDS.length && least > 1; k++) {
            if (last.mayGainFrom(THRESHOLDS[k], symmetric)) {
                last = attempt(THRESHOLDS[k]);
                bestThreshold = shortfall(last) < least ? THRESHOLDS[k] : bestThreshold;
                least = Math.min(least, shortfall(last));
            }
        }
        if (shortfall(last) > FAR_WORSE * least) {
            last = attempt(bestThreshold);
        }
        progress.finish();
        return new Eliminated(supernodes, last);
    }

    private double shortfall(Stability stability) {
        return stability.shortfall(tree.unknowns(), progress.total());
    }

    private Stability attempt(double threshold) {
        Arrays.fill(supernodes, null);
        progress.restart();
        int[] start = tree.branchStart();
        Stability[] ofBranch = new Stability[tree.branches()];
        Parallel.runWithScratch(tree.branches(), () -> {
            Assembler assembler = assemblers.get();
            return branch -> ofBranch[branch] = eliminate(start[branch], start[branch + 1], assembler, threshold);
        });
        Stability whole = eliminate(tree.trunkStart(), tree.fronts(), assemblers.get(), threshold);
        for (Stability part : ofBranch) {
            whole.add(part);
        }
        return whole;
    }

    private Stability eliminate(int from, int to, Assembler assembler, double threshold) {
        Panel panel = new Panel();
        Stability stability = new Stability();
        Map<Integer, Integer> delayedTo = new HashMap<>();
        for (int number = from; number < to; number++) {
            int parent = tree.parent()[number];
            Front front = assembler.assemble(number, takeChildren(number));
            Progress.Step step = progress.begin(tree.work(number), front);
            Elimination elimination = front.symmetric
                    ? new SymmetricElimination(front, panel, noise, stability, step::update)
                    : new UnsymmetricElimination(front, panel, noise, stability, step::update);
            Delays delays = parent < 0
                    ? new Delays(0, 0)
                    : Delays.of(tree, number, childBoundaries[parent], delayedTo.getOrDefault(parent, 0));
            supernodes[number] = elimination.run(threshold, delays);
            contributions[number] = parent < 0 ? null : front;
            if (front.candidates() > 0) {
                delayedTo.merge(parent, front.candidates(), Integer::sum);
            }
            step.finish();
        }
        return stability;
    }

    private List<Front> takeChildren(int number) {
        Groups children = tree.children();
        List<Front> taken = new ArrayList<>(children.size(number));
        for (int k = children.start(number); k < children.end(number); k++) {
            taken.add(Objects.requireNonNull(contributions[children.member(k)]));
            contributions[children.member(k)] = null;
        }
        return taken;
    }
}
