package io.github.vcycle.direct;

import io.github.vcycle.parallel.Blocks;
import java.util.Arrays;

/**
 * A graph in which adjacent vertices with the same neighbours, such as the displacements of one node, have become one
 * (Ashcraft 1995). So have successive vertices with nearly the same neighbours, for on a regular mesh some of a node's
 * entries cancel and are not stored.
 *
 * @param graph the compressed graph
 * @param groupOf for each original vertex, the one that it became
 */
record Supervariables(Graph graph, int[] groupOf) {
    /** The share of their neighbours that two vertices must have in common. */
    private static final double LIKENESS = 0.8;

    /** A group with all its neighbours may be this much larger than its first vertex with its own. */
    private static final double MAX_REACH = 1.5;

    /** A vertex with fewer neighbours is cheap to order, and is left alone. */
    private static final int MIN_DEGREE = 12;

    static Supervariables of(Graph graph) {
        int[] twin = firstTwins(graph);
        int[] groupOf = new int[graph.size()];
        int[] seenFrom = Numbering.none(graph.size());
        int count = 0;
        for (int v = 0, leader = -1, reach = 0; v < graph.size(); v++) {
            if (twin[v] < v) {
                groupOf[v] = groupOf[twin[v]];
                continue;
            }
            int added = leader < 0 ? -1 : addedIfAlike(graph, leader, v, seenFrom);
            // Rows that share a dense border are all alike, and without this limit would become one dense block.
            if (added >= 0 && reach + added <= MAX_REACH * (graph.degree(leader) + 1)) {
                groupOf[v] = groupOf[leader];
                reach += added;
            } else {
                leader = v;
                reach = graph.degree(v) + 1;
                groupOf[v] = count++;
            }
        }
        return new Supervariables(
                count == graph.size() ? graph : quotient(graph, groupOf, Groups.of(groupOf, count), twin), groupOf);
    }

    /** How many of v and its neighbours are new to u and its own, or −1 if the two are not alike. */
    private static int addedIfAlike(Graph graph, int u, int v, int[] seenFrom) {
        int smaller = Math.min(graph.degree(u), graph.degree(v));
        double needed = LIKENESS * Math.max(graph.degree(u), graph.degree(v));
        if (smaller < MIN_DEGREE || smaller < needed) {
            return -1;
        }
        if (seenFrom[u] != u) {
            seenFrom[u] = u;
            for (int k = graph.start(u), end = graph.end(u); k < end; k++) {
                seenFrom[graph.neighbour(k)] = u;
            }
        }
        int common = 0;
        for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
            common += seenFrom[graph.neighbour(k)] == u ? 1 : 0;
        }
        return common >= needed ? graph.degree(v) - common + (seenFrom[v] == u ? 0 : 1) : -1;
    }

    /** Joins the lists of each group's members. Those of later twins would add nothing. */
    private static Graph quotient(Graph graph, int[] groupOf, Groups members, int[] twin) {
        int groups = members.start().length - 1;
        int[] start = new int[groups + 1];
        int[] weight = new int[groups];
        int[] neighbour = new int[0];
        int[] seenFrom = Numbering.none(groups);
        int count = 0;
        for (int group = 0; group < groups; group++) {
            seenFrom[group] = group;
            for (int m = members.start(group); m < members.end(group); m++) {
                int v = members.member(m);
                if (count + graph.degree(v) > neighbour.length) {
                    neighbour = Arrays.copyOf(neighbour, (int) Math.min(2L * count + graph.degree(v), graph.arcs()));
                }
                for (int k = graph.start(v), end = graph.end(v); k < end && twin[v] == v; k++) {
                    int other = groupOf[graph.neighbour(k)];
                    if (seenFrom[other] != group) {
                        seenFrom[other] = group;
                        neighbour[count++] = other;
                    }
                }
            }
            weight[group] = members.size(group);
            start[group + 1] = count;
        }
        return new Graph(start, neighbour, weight);
    }

    /** For each vertex, the lowest one with the same closed neighbourhood. */
    private static int[] firstTwins(Graph graph) {
        Blocks blocks = Blocks.of(graph.size(), graph.arcs());
        long[] fingerprint = new long[graph.size()];
        blocks.forEach((from, to) -> {
            for (int v = from; v < to; v++) {
                long sum = Hashing.of(v);
                for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
                    sum += Hashing.of(graph.neighbour(k));
                }
                fingerprint[v] = sum;
            }
        });
        int[] twin = new int[graph.size()];
        blocks.forEach((from, to) -> {
            for (int v = from; v < to; v++) {
                twin[v] = v;
                for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
                    if (fingerprint[graph.neighbour(k)] == fingerprint[v]) {
                        twin[v] = Math.min(twin[v], graph.neighbour(k));
                    }
                }
            }
        });
        return twin;
    }
}
