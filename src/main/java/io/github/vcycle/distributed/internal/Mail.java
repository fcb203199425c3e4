package io.github.vcycle.distributed.internal;

import io.github.vcycle.distributed.Communicator;
import java.util.Arrays;

/** Messages whose receivers do not know that they are coming. */
final class Mail {
    private static final long[] NOTHING = {};

    private Mail() {}

    /** An empty message for each rank. */
    static long[][] blank(Communicator world) {
        long[][] messages = new long[world.size()][];
        Arrays.fill(messages, NOTHING);
        return messages;
    }

    /** Given a message for each rank, returns the message from each. Collective; empty messages do not travel. */
    static long[][] deliver(Communicator world, long[][] outgoing) {
        long[] lengths = world.allToAll(
                Arrays.stream(outgoing).mapToLong(words -> words.length).toArray());
        long[][] incoming = blank(world);
        incoming[world.rank()] = outgoing[world.rank()];
        for (int rank = 0; rank < incoming.length; rank++) {
            if (rank != world.rank() && lengths[rank] > 0) {
                incoming[rank] = new long[(int) lengths[rank]];
                world.receive(rank, incoming[rank]);
            }
            if (rank != world.rank() && outgoing[rank].length > 0) {
                world.send(rank, outgoing[rank]);
            }
        }
        world.await();
        return incoming;
    }
}
