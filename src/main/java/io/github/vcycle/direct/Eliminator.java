package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * The steps of approximate minimum degree (Amestoy, Davis and Duff 1996) on a range of a quotient graph's vertices.
 * Pivots are ranked by the mean fill that their degree implies (Rothberg and Eisenstat 1998). If the vertices with
 * neighbours in other ranges are held, it writes only to its own, and so may run beside those of other ranges.
 */
final class Eliminator {
    private static final int MAX_BUCKETS = 1 << 10;

    private final QuotientGraph graph;
    private final int from;
    private final int to;
    private final int[] weight;
    private final ScoreLists candidates;
    private final int[] pivots;
    private final int[] bucketHead;

    /** The pivot's boundary, and for each place in it a bucket, or −1, and the next place in that bucket. */
    private int[] boundary = new int[32];

    private int[] bucketOf = new int[32];
    private int[] nextInBucket = new int[32];
    private int boundarySize;
    private int pivotCount;
    private int candidateWeight;
    private int remainingWeight;
    private int free;
    private long comparison;

    /** New lists go from {@code free} on. */
    Eliminator(QuotientGraph graph, int from, int to, int remainingWeight, int free) {
        this.graph = graph;
        this.from = from;
        this.to = to;
        this.remainingWeight = remainingWeight;
        this.free = free;
        weight = graph.weight;
        candidates = new ScoreLists(from, to);
        int count = 0;
        Arrays.fill(graph.listedBy, from, to, 0);
        for (int v : graph.sequence) {
            if (v >= from && v < to && weight[v] > 0 && !graph.held[v]) {
                candidates.add(v, graph.score[v]);
                candidateWeight += weight[v];
                count++;
            }
        }
        pivots = new int[count];
        bucketHead = Numbering.none(Integer.highestOneBit(Math.min(count + 1, MAX_BUCKETS)));
    }

    /** Eliminates until this share of the candidates' weight is left, or new lists might pass the end of their room. */
    int[] run(double share, int endOfRoom, Caller caller) {
        double left = share * candidateWeight;
        while (candidateWeight > left) {
            caller.checkInterrupt();
            int pivot = candidates.removeLeast();
            if (graph.degree[pivot] > endOfRoom - free) {
                break;
            }
            eliminate(pivot);
        }
        return Arrays.copyOf(pivots, pivotCount);
    }

    int free() {
        return free;
    }

    private void eliminate(int pivot) {
        pivots[pivotCount++] = pivot;
        retire(pivot, pivot);
        gatherBoundary(pivot);
        discountFromElements(pivot + 1);
        boolean collided = false;
        for (int b = 0; b < boundarySize; b++) {
            collided |= prune(b, pivot);
        }
        for (int b = 0; b < boundarySize; b++) {
            if (bucketOf[b] >= 0) {
                if (collided) {
                    mergeTwins(bucketHead[bucketOf[b]]);
                }
                bucketHead[bucketOf[b]] = -1;
            }
        }
        formElement(pivot);
    }

    private void retire(int v, int pivot) {
        int unknowns = Math.abs(weight[v]);
        graph.eliminated[pivot] += unknowns;
        remainingWeight -= unknowns;
        candidateWeight -= unknowns;
        weight[v] = 0;
    }

    /** The union of the pivot's variables and of the boundaries of its elements, which it absorbs. */
    private void gatherBoundary(int pivot) {
        boundarySize = 0;
        int first = graph.start[pivot];
        int variables = first + graph.elements[pivot];
        for (int k = first; k < variables; k++) {
            int e = graph.list[k];
            if (graph.joined[e] < 0) {
                addToBoundary(graph.start[e], graph.start[e] + graph.length[e]);
                graph.joined[e] = pivot;
            }
        }
        addToBoundary(variables, first + graph.length[pivot]);
    }

    private void addToBoundary(int first, int end) {
        if (boundarySize + end - first > boundary.length) {
            boundary = Arrays.copyOf(boundary, 2 * (boundarySize + end - first));
            bucketOf = new int[boundary.length];
            nextInBucket = new int[boundary.length];
        }
        int[] list = graph.list;
        int size = boundarySize;
        for (int k = first; k < end; k++) {
            int v = list[k];
            int w = weight[v];
            boundary[size] = v;
            size += -w >>> 31; // One if w is positive; a branch here could not be predicted.
            weight[v] = -Math.abs(w);
        }
        boundarySize = size;
    }

    private void discountFromElements(int mark) {
        int[] list = graph.list;
        int[] outside = graph.score;
        int[] stamp = graph.stamp;
        int[] degree = graph.degree;
        for (int b = 0; b < boundarySize; b++) {
            int v = boundary[b];
            int negatedWeight = weight[v];
            for (int k = graph.start[v], end = k + graph.elements[v]; k < end; k++) {
                int e = list[k];
                int whole = degree[e];
                int sofar = outside[e];
                outside[e] = (stamp[e] == mark ? sofar : whole) + negatedWeight;
                stamp[e] = mark;
            }
        }
    }

    /**
     * Replaces by the new element all that it covers in a variable's list, and bounds the degree outside it. Returns
     * whether the variable came into a bucket that was not empty.
     */
    private boolean prune(int b, int pivot) {
        int v = boundary[b];
        int[] list = graph.list;
        int first = graph.start[v];
        int variables = first + graph.elements[v];
        int kept = first;
        long beyond = 0;
        int hash = 0;
        for (int k = first; k < variables; k++) {
            int e = list[k];
            if (graph.joined[e] < 0) {
                int outside = graph.score[e];
                if (outside > 0) {
                    beyond += outside;
                    hash += e;
                    list[kept++] = e;
                } else {
                    graph.joined[e] = pivot;
                    graph.elements[e] = QuotientGraph.COVERED;
                }
            }
        }
        int keptElements = kept;
        boolean held = graph.held[v];
        for (int k = variables, end = first + graph.length[v]; k < end; k++) {
            int u = list[k];
            // Another range may be negating its own vertex just now.
            int w = held && (u < from || u >= to) ? Math.abs(weight[u]) : weight[u];
            int keep = -w >> 31;
            beyond += w & keep;
            hash += u & keep;
            list[kept] = u;
            kept -= keep;
        }
        bucketOf[b] = -1;
        if (kept == first && !held) {
            // Mass elimination: it causes no more fill.
            candidates.remove(v);
            retire(v, pivot);
            graph.joined[v] = pivot;
            return false;
        }
        // There is room, for the list has lost the pivot or one of the pivot's elements.
        list[kept] = list[keptElements];
        list[keptElements] = pivot;
        graph.elements[v] = keptElements + 1 - first;
        graph.length[v] = kept + 1 - first;
        graph.degree[v] = (int) Math.min(graph.degree[v], beyond);
        if (held) {
            return false;
        }
        int bucket = hash & (bucketHead.length - 1);
        bucketOf[b] = bucket;
        nextInBucket[b] = bucketHead[bucket];
        bucketHead[bucket] = b;
        return nextInBucket[b] >= 0;
    }

    /** Merges the variables with equal lists in a bucket. */
    private void mergeTwins(int head) {
        for (int b = head; b >= 0 && nextInBucket[b] >= 0; b = nextInBucket[b]) {
            int v = boundary[b];
            if (weight[v] != 0) {
                comparison++;
                for (int k = graph.start[v], end = k + graph.length[v]; k < end; k++) {
                    graph.listedBy[graph.list[k]] = comparison;
                }
                for (int other = nextInBucket[b]; other >= 0; other = nextInBucket[other]) {
                    int u = boundary[other];
                    if (weight[u] != 0 && graph.length[u] == graph.length[v] && isAllListed(u)) {
                        weight[v] += weight[u];
                        weight[u] = 0;
                        graph.joined[u] = v;
                        candidates.remove(u);
                    }
                }
            }
        }
    }

    private boolean isAllListed(int u) {
        for (int k = graph.start[u], end = k + graph.length[u]; k < end; k++) {
            if (graph.listedBy[graph.list[k]] != comparison) {
                return false;
            }
        }
        return true;
    }

    private void formElement(int pivot) {
        int size = 0;
        int boundaryWeight = 0;
        for (int b = 0; b < boundarySize; b++) {
            int v = boundary[b];
            int w = weight[v];
            weight[v] = -w;
            boundaryWeight -= w;
            boundary[size] = v;
            size += w >>> 31;
        }
        if (size > graph.graph.degree(pivot)) {
            if (size > graph.list.length - free) {
                graph.list = Arrays.copyOf(graph.list, Math.addExact(free, size + free / 2));
            }
            graph.start[pivot] = free;
            free += size;
        }
        graph.length[pivot] = size;
        graph.degree[pivot] = boundaryWeight;
        for (int b = 0, first = graph.start[pivot]; b < size; b++) {
            int v = boundary[b];
            graph.list[first + b] = v;
            graph.degree[v] = Math.min(graph.degree[v] + boundaryWeight, remainingWeight) - weight[v];
            graph.rank(v, (float) (boundaryWeight - weight[v]));
            if (!graph.held[v]) {
                candidates.remove(v);
                candidates.add(v, graph.score[v]);
            }
        }
    }
}
