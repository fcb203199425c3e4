package io.github.vcycle.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fronts in the order of their elimination. First come the branches, which are sets of whole subtrees that threads
 * can work on independently (Geist and Ng 1989), and then the trunk above them. The cut depends on the matrix alone.
 *
 * @param order the unknowns, front by front
 * @param firstPivot where each front's unknowns begin in the elimination order, and then their number
 * @param size the rows of each front, if no pivot is delayed
 * @param parent each front's parent, or −1
 * @param branchStart the first front of each branch, and then of the trunk
 */
record AssemblyTree(int[] order, int[] firstPivot, int[] size, int[] parent, Groups children, int[] branchStart) {
    /** No subtree of a branch has more than this share of the work. */
    private static final double BRANCH_SHARE = 1.0 / 12;

    /** Less work than this is not worth a thread. */
    private static final double MIN_WORK = 4e6;

    /** The cost of handling an entry of a front, in operations of the dense kernel. */
    private static final int ENTRY_WORK = 40;

    static AssemblyTree of(EliminationTree tree) {
        return of(Amalgamation.of(tree).withPartialSums(), tree.nodeOf());
    }

    /** One front for the whole matrix. */
    static AssemblyTree dense(int unknowns) {
        int[] all = {unknowns};
        return of(new Fronts(all, all, Numbering.none(1), new int[1]), new int[unknowns]);
    }

    private static AssemblyTree of(Fronts fronts, int[] nodeOf) {
        int count = fronts.count();
        Groups parts = branchesAndTrunk(fronts);
        int[] number = Numbering.of(parts.member()).position();
        int[] firstPivot = new int[count + 1];
        int[] parent = new int[count];
        for (int front = 0; front < count; front++) {
            int old = parts.member(front);
            firstPivot[front + 1] = firstPivot[front] + fronts.pivots()[old];
            parent[front] = fronts.parent()[old] < 0 ? -1 : number[fronts.parent()[old]];
        }
        Groups nodes = Groups.of(Numbering.select(number, fronts.frontOf()), count);
        return new AssemblyTree(
                Groups.of(nodeOf, fronts.frontOf().length).expand(nodes.member()),
                firstPivot,
                Numbering.select(fronts.size(), parts.member()),
                parent,
                Groups.of(parent, count),
                Arrays.copyOf(parts.start(), parts.start().length - 1));
    }

    int fronts() {
        return size.length;
    }

    int branches() {
        return branchStart.length - 1;
    }

    int trunkStart() {
        return branchStart[branches()];
    }

    int unknowns() {
        return firstPivot[fronts()];
    }

    /** The position of the trunk's first unknown; several branches may update those from here on. */
    int firstShared() {
        return firstPivot[trunkStart()];
    }

    int pivots(int front) {
        return firstPivot[front + 1] - firstPivot[front];
    }

    int boundary(int front) {
        return size[front] - pivots(front);
    }

    double work(int front) {
        return work(pivots(front), size[front]);
    }

    private static double work(int pivots, int size) {
        return EliminationTree.flops(pivots, size) + (double) ENTRY_WORK * EliminationTree.entries(size, size);
    }

    /** The fronts of each branch, heaviest branch first, and last those of the trunk. */
    private static Groups branchesAndTrunk(Fronts fronts) {
        int count = fronts.count();
        double[] below = subtreeWork(fronts);
        double limit = below[count] < MIN_WORK ? 0 : BRANCH_SHARE * below[count];
        List<Double> weights = new ArrayList<>();
        int[] partOf = new int[count];
        double open = 0;
        for (int front = 0; front < count; front++) {
            int above = fronts.parent()[front];
            partOf[front] = below[front] > limit ? -1 : weights.size();
            if (below[front] <= limit && (above < 0 || below[above] > limit)) {
                open += below[front];
            }
            if (open > limit / 4 || (open > 0 && front == count - 1)) {
                weights.add(open);
                open = 0;
            }
        }
        int[] rank = new int[weights.size()];
        for (int b = 0; b < rank.length; b++) {
            for (int earlier = 0; earlier < b; earlier++) {
                rank[weights.get(earlier) >= weights.get(b) ? b : earlier]++;
            }
        }
        for (int front = 0; front < count; front++) {
            partOf[front] = partOf[front] < 0 ? rank.length : rank[partOf[front]];
        }
        return Groups.of(partOf, rank.length + 1);
    }

    /** The work in each front's subtree, and then the total. */
    private static double[] subtreeWork(Fronts fronts) {
        double[] below = new double[fronts.count() + 1];
        for (int front = 0; front < fronts.count(); front++) {
            below[front] += work(fronts.pivots()[front], fronts.size()[front]);
            int above = fronts.parent()[front];
            below[above < 0 ? fronts.count() : above] += below[front];
        }
        return below;
    }
}
