package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * A forest of fronts in postorder.
 *
 * @param pivots the unknowns that each front eliminates
 * @param size the rows of each front, if no pivot is delayed
 * @param parent each front's parent, or −1
 * @param frontOf the front of each node of the elimination tree
 */
record Fronts(int[] pivots, int[] size, int[] parent, int[] frontOf) {
    /** The contributions that wait for a front may have this multiple of its entries, and so many besides. */
    static final int WAITING_SHARE = 4;

    private static final int FREE_ENTRIES = 1 << 17;

    int count() {
        return size.length;
    }

    /**
     * Adds fronts without pivots, which only sum the contributions of some siblings. Otherwise each of the thousands of
     * children under a dense border would hold a block of the border's size until the last of them was done.
     */
    Fronts withPartialSums() {
        int[] sumOf = new int[count()];
        int[] lastOfSum = new int[count()];
        int sums = group(sumOf, lastOfSum);
        if (sums == 0) {
            return this;
        }
        int[] number = new int[count()];
        for (int front = 0, sum = 0; front < count(); front++) {
            number[front] = front + sum;
            sum += sum < sums && lastOfSum[sum] == front ? 1 : 0;
        }
        int total = count() + sums;
        Fronts more = new Fronts(new int[total], new int[total], new int[total], Numbering.select(number, frontOf));
        for (int front = 0; front < count(); front++) {
            int above = parent[front] < 0 ? -1 : number[parent[front]];
            if (sumOf[front] >= 0) {
                int sum = number[lastOfSum[sumOf[front]]] + 1;
                more.size[sum] = size[parent[front]];
                more.parent[sum] = above;
                above = sum;
            }
            more.pivots[number[front]] = pivots[front];
            more.size[number[front]] = size[front];
            more.parent[number[front]] = above;
        }
        return more.withPartialSums();
    }

    /** Finds runs of siblings whose contributions are too large to wait, and returns their number. */
    private int group(int[] sumOf, int[] lastOfSum) {
        Arrays.fill(sumOf, -1);
        long[] waiting = new long[count()];
        int[] latest = Numbering.none(count());
        int[] previous = new int[count()];
        int sums = 0;
        for (int front = 0; front < count(); front++) {
            int above = parent[front];
            if (above >= 0) {
                int boundary = size[front] - pivots[front];
                waiting[above] += EliminationTree.entries(boundary, boundary);
                previous[front] = latest[above];
                latest[above] = front;
                long limit = WAITING_SHARE * EliminationTree.entries(size[above], size[above]) + FREE_ENTRIES;
                if (waiting[above] > limit && front + 1 < above) {
                    for (int sibling = front; sibling >= 0; sibling = previous[sibling]) {
                        sumOf[sibling] = sums;
                    }
                    lastOfSum[sums++] = front;
                    latest[above] = -1;
                    waiting[above] = 0;
                }
            }
        }
        return sums;
    }
}
