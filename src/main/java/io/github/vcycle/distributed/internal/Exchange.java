package io.github.vcycle.distributed.internal;

import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A plan of which columns' data go to which ranks and come from which, with a buffer of one word a column. Routes are
 * in rank order, so what arrives is handled in the same order on every run.
 */
record Exchange(Communicator world, Route[] outgoing, Route[] incoming) {
    /** The local columns that are shared with one other rank, in the order that both ranks agree on. */
    record Route(int rank, int[] columns, long[] words) {
        Route(int rank, int[] columns) {
            this(rank, columns, new long[columns.length]);
        }
    }

    /** Takes the word that arrived for a column. */
    @FunctionalInterface
    interface WordSink {
        void accept(int column, long word);
    }

    /** Takes an entry that arrived for a row. */
    @FunctionalInterface
    interface EntrySink {
        void accept(int row, long globalColumn, double value);
    }

    /** Rows that have arrived: for each route, the rows' lengths and their entries as pairs of words. */
    record Rows(Route[] routes, long[][] entries) {
        /** Adds the length of each row i to count[i + 1]. */
        void count(int[] count) {
            for (Route route : routes) {
                for (int k = 0; k < route.columns.length; k++) {
                    count[route.columns[k] + 1] += (int) route.words[k];
                }
            }
        }

        void forEach(EntrySink sink) {
            for (int r = 0; r < routes.length; r++) {
                long[] pairs = entries[r];
                for (int k = 0, p = 0; k < routes[r].columns.length; k++) {
                    for (long left = routes[r].words[k]; left > 0; left--, p += 2) {
                        sink.accept(routes[r].columns[k], pairs[p], Double.longBitsToDouble(pairs[p + 1]));
                    }
                }
            }
        }
    }

    /** The exchange from owners to ghosts: each rank tells the owners which ghosts it has. Collective. */
    static Exchange toGhosts(Partition partition, long[] ghosts) {
        Communicator world = partition.world();
        int[] owner = Arrays.stream(ghosts).mapToInt(partition::owner).toArray();
        int[] count = new int[world.size()];
        for (int rank : owner) {
            count[rank]++;
        }
        long[][] wanted = new long[count.length][];
        int[][] ghostColumns = new int[count.length][];
        Arrays.setAll(wanted, rank -> new long[count[rank]]);
        Arrays.setAll(ghostColumns, rank -> new int[count[rank]]);
        for (int g = ghosts.length - 1; g >= 0; g--) {
            int place = --count[owner[g]];
            wanted[owner[g]][place] = ghosts[g];
            ghostColumns[owner[g]][place] = partition.owned() + g;
        }
        List<int[]> ownedColumns = new ArrayList<>();
        for (long[] asked : Mail.deliver(world, wanted)) {
            ownedColumns.add(Arrays.stream(asked)
                    .mapToInt(global -> (int) (global - partition.first()))
                    .toArray());
        }
        return new Exchange(world, routes(ownedColumns), routes(List.of(ghostColumns)));
    }

    private static Route[] routes(List<int[]> columnsByRank) {
        return IntStream.range(0, columnsByRank.size())
                .filter(rank -> columnsByRank.get(rank).length > 0)
                .mapToObj(rank -> new Route(rank, columnsByRank.get(rank)))
                .toArray(Route[]::new);
    }

    /** The same routes the other way, sharing these buffers. */
    Exchange reversed() {
        return new Exchange(world, incoming, outgoing);
    }

    /** Starts sending the outgoing columns' values. */
    void start(double[] values) {
        for (Route route : outgoing) {
            for (int k = 0; k < route.columns.length; k++) {
                route.words[k] = Double.doubleToRawLongBits(values[route.columns[k]]);
            }
        }
        post();
    }

    /** Waits for the values, and stores that of column j at j − offset. */
    void finish(double[] values, int offset) {
        world.await();
        for (Route route : incoming) {
            for (int k = 0; k < route.columns.length; k++) {
                values[route.columns[k] - offset] = Double.longBitsToDouble(route.words[k]);
            }
        }
    }

    /** Moves one word for each column. */
    void move(IntToLongFunction source, WordSink sink) {
        swap(source);
        for (Route route : incoming) {
            for (int k = 0; k < route.columns.length; k++) {
                sink.accept(route.columns[k], route.words[k]);
            }
        }
    }

    /** Moves row j of the matrix for each column j. The result is valid until the next exchange. */
    Rows moveRows(CsrMatrix m, IntToLongFunction globalColumn) {
        swap(i -> m.end(i) - m.start(i));
        long[][] entries = new long[incoming.length][];
        for (int r = 0; r < incoming.length; r++) {
            entries[r] = pairsFor(incoming[r]);
            world.receive(incoming[r].rank, entries[r]);
        }
        for (Route route : outgoing) {
            long[] pairs = pairsFor(route);
            int p = 0;
            for (int i : route.columns) {
                for (int k = m.start(i), end = m.end(i); k < end; k++) {
                    pairs[p++] = globalColumn.applyAsLong(m.column(k));
                    pairs[p++] = Double.doubleToRawLongBits(m.value(k));
                }
            }
            world.send(route.rank, pairs);
        }
        world.await();
        return new Rows(incoming, entries);
    }

    private static long[] pairsFor(Route lengths) {
        return new long[Math.toIntExact(2 * Arrays.stream(lengths.words).sum())];
    }

    private void swap(IntToLongFunction source) {
        for (Route route : outgoing) {
            for (int k = 0; k < route.columns.length; k++) {
                route.words[k] = source.applyAsLong(route.columns[k]);
            }
        }
        post();
        world.await();
    }

    private void post() {
        for (Route route : incoming) {
            world.receive(route.rank, route.words);
        }
        for (Route route : outgoing) {
            world.send(route.rank, route.words);
        }
    }
}
