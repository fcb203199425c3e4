package io.github.vcycle.distributed;

/**
 * One rank's link to the others. {@link Mpi} supplies one; implement it to run over another transport, or over a part
 * of the ranks. One thread uses it.
 *
 * <p>The methods called collective must be called by every rank, in the same order. Messages are 64-bit words, and
 * those from one rank to another arrive in the order sent.
 */
public interface Communicator {
    /** {@return this rank's number, from 0} */
    int rank();

    /** {@return the number of ranks} */
    int size();

    /** Replaces each value by its sum over the ranks. Collective; every rank must get the same bits. */
    void sum(double[] values);

    /** {@return the largest of the ranks' values} Collective. */
    long max(long value);

    /** {@return every rank's values, of which each may have any number, in rank order} Collective. */
    long[] concatenate(long[] values);

    /** {@return the value that each rank has for this one, given this one's value for each rank} Collective. */
    long[] allToAll(long[] values);

    /** Starts sending a message to another rank. The array must stay as it is until {@link #await} returns. */
    void send(int to, long[] words);

    /** Starts receiving a message of exactly the array's length, which is there once {@link #await} returns. */
    void receive(int from, long[] words);

    /** Waits for all the sends and receives that this rank has started. */
    void await();
}
