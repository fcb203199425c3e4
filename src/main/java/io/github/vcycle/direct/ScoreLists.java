package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * A range of vertices, in a doubly linked ring for each score. Among those of least score, the latest to come leaves
 * first. The heads of the rings are nodes too, after those of the vertices, so that no link is ever missing.
 */
final class ScoreLists {
    private final int from;
    private final int vertices;

    /** For each node, the next one and then the previous one. */
    private int[] link;

    private int scores;
    private int least;

    ScoreLists(int from, int to) {
        this.from = from;
        vertices = to - from;
        link = new int[0];
        allowScores(Math.min(vertices, 256) + 1);
    }

    void add(int v, int score) {
        if (score >= scores) {
            allowScores(2 * score);
        }
        int node = 2 * (v - from);
        int head = 2 * (vertices + score);
        int next = link[head];
        link[node] = next;
        link[node + 1] = head;
        link[next + 1] = node;
        link[head] = node;
        least = Math.min(least, score);
    }

    void remove(int v) {
        int next = link[2 * (v - from)];
        int previous = link[2 * (v - from) + 1];
        link[previous] = next;
        link[next + 1] = previous;
    }

    int removeLeast() {
        while (link[2 * (vertices + least)] >= 2 * vertices) {
            least++;
        }
        int v = from + link[2 * (vertices + least)] / 2;
        remove(v);
        return v;
    }

    private void allowScores(int count) {
        link = Arrays.copyOf(link, 2 * (vertices + count));
        for (; scores < count; scores++) {
            int head = 2 * (vertices + scores);
            link[head] = head;
            link[head + 1] = head;
        }
    }
}
