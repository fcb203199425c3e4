package io.github.vcycle.direct;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/**
 * An undirected graph without loops, as adjacency lists.
 *
 * @param weight for each vertex, the number of unknowns that it stands for
 */
record Graph(int[] start, int[] neighbour, int[] weight) {
    /** The graph of B + Bᵀ, where row i of B is row {@code rowOf[i]} of A. Stored zeros count. */
    static Graph of(CsrMatrix a, int[] rowOf) {
        int n = a.rows();
        int[] start = new int[n + 1];
        int[] neighbour = new int[a.nonzeros()];
        int count = 0;
        for (int i = 0; i < n; i++) {
            for (int k = a.start(rowOf[i]), end = a.end(rowOf[i]); k < end; k++) {
                if (a.column(k) != i) {
                    neighbour[count++] = a.column(k);
                }
            }
            start[i + 1] = count;
        }
        int[] weight = new int[n];
        Arrays.fill(weight, 1);
        Graph directed = new Graph(start, neighbour, weight);
        return directed.isSymmetric() ? directed : directed.union(directed.reversed());
    }

    int size() {
        return weight.length;
    }

    /** The length of all lists together, in which each edge appears twice. */
    int arcs() {
        return start[size()];
    }

    int start(int v) {
        return start[v];
    }

    int end(int v) {
        return start[v + 1];
    }

    int degree(int v) {
        return end(v) - start(v);
    }

    int neighbour(int k) {
        return neighbour[k];
    }

    int weight(int v) {
        return weight[v];
    }

    int totalWeight() {
        int total = 0;
        for (int w : weight) {
            total += w;
        }
        return total;
    }

    /** The vertices in the order in which breadth-first searches reach them, the first from the given one. */
    int[] breadthFirst(int origin) {
        int[] queue = new int[size() + 1];
        byte[] seen = new byte[size()];
        for (int next = 0, head = 0, count = 0; count < size(); next++) {
            int root = next == 0 ? origin : next - 1;
            queue[count] = root;
            count += 1 - seen[root];
            seen[root] = 1;
            for (; head < count; head++) {
                for (int k = start(queue[head]), end = end(queue[head]); k < end; k++) {
                    queue[count] = neighbour[k];
                    count += 1 - seen[neighbour[k]];
                    seen[neighbour[k]] = 1;
                }
            }
        }
        return Arrays.copyOf(queue, size());
    }

    Graph renumbered(Numbering order) {
        int[] newStart = new int[size() + 1];
        for (int i = 0; i < size(); i++) {
            newStart[i + 1] = newStart[i] + degree(order.original()[i]);
        }
        int[] moved = new int[arcs()];
        Blocks.of(size(), arcs()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = newStart[i], old = start(order.original()[i]); k < newStart[i + 1]; k++) {
                    moved[k] = order.position()[neighbour[old++]];
                }
            }
        });
        return new Graph(newStart, moved, Numbering.select(weight, order.original()));
    }

    /** The subgraph on the given vertices, numbered as they are listed. */
    Graph induced(int[] vertices) {
        return induced(vertices, Numbering.none(size()));
    }

    /** The same, with a scratch array that holds −1 for every vertex before and after. */
    Graph induced(int[] vertices, int[] local) {
        int most = 0;
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i;
            most += degree(vertices[i]);
        }
        int[] newStart = new int[vertices.length + 1];
        int[] kept = new int[most];
        int count = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int k = start(vertices[i]), end = end(vertices[i]); k < end; k++) {
                int u = local[neighbour[k]];
                kept[count] = u;
                count += u < 0 ? 0 : 1;
            }
            newStart[i + 1] = count;
        }
        for (int v : vertices) {
            local[v] = -1;
        }
        return new Graph(newStart, kept, Numbering.select(weight, vertices));
    }

    /** Compares fingerprints of the arcs and of their reverses, which saves a transposition. */
    private boolean isSymmetric() {
        Blocks blocks = Blocks.of(size(), arcs());
        long difference = 0;
        for (long part : blocks.map(block -> asymmetry(blocks.start(block), blocks.end(block)))) {
            difference += part;
        }
        return difference == 0;
    }

    private long asymmetry(int from, int to) {
        long sum = 0;
        for (int v = from; v < to; v++) {
            for (int k = start(v), end = end(v); k < end; k++) {
                int u = neighbour[k];
                sum += Integer.signum(u - v) * Hashing.of(Math.min(u, v), Math.max(u, v));
            }
        }
        return sum;
    }

    private Graph reversed() {
        int[] newStart = new int[size() + 1];
        for (int k = 0; k < arcs(); k++) {
            newStart[neighbour[k] + 1]++;
        }
        for (int v = 0; v < size(); v++) {
            newStart[v + 1] += newStart[v];
        }
        int[] next = newStart.clone();
        int[] source = new int[arcs()];
        for (int v = 0; v < size(); v++) {
            for (int k = start(v), end = end(v); k < end; k++) {
                source[next[neighbour[k]]++] = v;
            }
        }
        return new Graph(newStart, source, weight);
    }

    private Graph union(Graph other) {
        int[] newStart = new int[size() + 1];
        int[] both = new int[Math.addExact(arcs(), other.arcs())];
        int[] seenFrom = Numbering.none(size());
        int count = 0;
        for (int v = 0; v < size(); v++) {
            for (int k = start(v), end = end(v); k < end; k++) {
                seenFrom[neighbour[k]] = v;
                both[count++] = neighbour[k];
            }
            for (int k = other.start(v), end = other.end(v); k < end; k++) {
                if (seenFrom[other.neighbour[k]] != v) {
                    both[count++] = other.neighbour[k];
                }
            }
            newStart[v + 1] = count;
        }
        return new Graph(newStart, both, weight);
    }
}
