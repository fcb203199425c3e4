package io.github.vcycle.distributed.internal;

import static io.github.vcycle.distributed.internal.LibMpi.check;

import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.distributed.internal.Abi.Handle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** All the ranks of an MPI job, on communicators of our own so that no message meets another library's. */
public final class MpiWorld implements Communicator {
    /** How long a rank that has failed waits to hear from the others. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final long[] NOTHING = {};

    private final Thread thread = Thread.currentThread();
    private final Abi abi;
    private final boolean startedHere;
    private final long comm;

    /** Carries only the news of failures, whatever state the other communicator was left in. */
    private final long alarms;

    private final long int32;
    private final long int64;
    private final long float64;
    private final long opSum;
    private final long opMax;
    private final int rank;
    private final int size;

    private final NativeWords reduced = new NativeWords();
    private final long[] oneWord = new long[1];
    private final List<NativeWords> buffers = new ArrayList<>();

    /** For each message under way, the array that it goes into; an empty one if it is being sent. */
    private final List<long[]> destinations = new ArrayList<>();

    private boolean ended;

    private MpiWorld(LibMpi library, MpiLauncher launcher) {
        abi = library.abi;
        int[] answer = new int[1];
        check(LibMpi.MPI_Finalized(answer));
        if (answer[0] != 0) {
            throw new IllegalStateException("MPI has ended in this process, and cannot start again");
        }
        check(LibMpi.MPI_Initialized(answer));
        startedHere = answer[0] == 0;
        if (startedHere) {
            if (!launcher.isPresent()) {
                throw new IllegalStateException(
                        "no MPI launcher started this process; put \"mpirun -np N\", or srun, before the command");
            }
            check(LibMpi.MPI_Init_thread(0, 0, abi.threadFunneled, answer));
        }
        comm = copyOfWorld(library);
        alarms = copyOfWorld(library);
        int32 = library.handle(Handle.INT32_T);
        int64 = library.handle(Handle.INT64_T);
        float64 = library.handle(Handle.DOUBLE);
        opSum = library.handle(Handle.OP_SUM);
        opMax = library.handle(Handle.OP_MAX);
        check(LibMpi.MPI_Comm_rank(comm, answer));
        rank = answer[0];
        check(LibMpi.MPI_Comm_size(comm, answer));
        size = answer[0];
    }

    /** Joins the job, or says what is missing. Collective. */
    public static MpiWorld start() {
        MpiLauncher launcher = new MpiLauncher(System.getenv());
        try {
            MpiWorld world =
                    new MpiWorld(LibMpi.load(MpiLibraries.ofThisProcess().candidates()), launcher);
            Optional<String> fault = launcher.missingTasks(world.abi, world.size);
            if (fault.isPresent()) {
                world.end();
                throw new IllegalStateException(fault.get());
            }
            return world;
        } catch (NoClassDefFoundError | IllegalAccessError e) {
            throw new IllegalStateException(
                    "MPI is called through JNA; add the dependency net.java.dev.jna:jna"
                            + (MpiWorld.class.getModule().isNamed()
                                    ? " to the module path, and start Java with --add-modules com.sun.jna"
                                    : ""),
                    e);
        } catch (UnsatisfiedLinkError e) {
            throw new IllegalStateException(launcher.advice() + ". The loader said: " + e.getMessage(), e);
        }
    }

    private static long copyOfWorld(LibMpi library) {
        long[] copy = new long[1];
        check(LibMpi.MPI_Comm_dup(library.handle(Handle.COMM_WORLD), copy));
        long handle = library.abi.written(copy[0]);
        check(LibMpi.MPI_Comm_set_errhandler(handle, library.handle(Handle.ERRORS_RETURN)));
        return handle;
    }

    /** The communicator, for a caller who may use it. */
    private long comm() {
        if (ended || !thread.equals(Thread.currentThread())) {
            throw new IllegalStateException(
                    ended ? "MPI has ended" : "only the thread that started MPI may use it: " + thread.getName());
        }
        return comm;
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void sum(double[] values) {
        long on = comm();
        check(LibMpi.MPI_Allreduce(abi.inPlace, reduced.put(values), values.length, float64, opSum, on));
        reduced.get(values);
    }

    @Override
    public long max(long value) {
        long on = comm();
        oneWord[0] = value;
        check(LibMpi.MPI_Allreduce(abi.inPlace, reduced.put(oneWord), 1, int64, opMax, on));
        reduced.get(oneWord);
        return oneWord[0];
    }

    @Override
    public long[] concatenate(long[] values) {
        int[] counts = new int[size];
        check(LibMpi.MPI_Allgather(new int[] {values.length}, 1, int32, counts, 1, int32, comm()));
        int[] starts = new int[size + 1];
        for (int other = 0; other < size; other++) {
            starts[other + 1] = Math.addExact(starts[other], counts[other]);
        }
        long[] all = new long[starts[size]];
        check(LibMpi.MPI_Allgatherv(values, values.length, int64, all, counts, starts, int64, comm));
        return all;
    }

    @Override
    public long[] allToAll(long[] values) {
        if (values.length != size) {
            throw new IllegalArgumentException(values.length + " values were given for " + size + " ranks");
        }
        long[] received = new long[size];
        check(LibMpi.MPI_Alltoall(values, 1, int64, received, 1, int64, comm()));
        return received;
    }

    @Override
    public void send(int to, long[] words) {
        long on = comm();
        NativeWords buffer = nextBuffer();
        check(LibMpi.MPI_Isend(buffer.put(words), words.length, int64, to, 0, on, buffer.request()));
        destinations.add(NOTHING);
    }

    @Override
    public void receive(int from, long[] words) {
        long on = comm();
        NativeWords buffer = nextBuffer();
        check(LibMpi.MPI_Irecv(buffer.reserve(words.length), words.length, int64, from, 0, on, buffer.request()));
        destinations.add(words);
    }

    private NativeWords nextBuffer() {
        if (buffers.size() == destinations.size()) {
            buffers.add(new NativeWords());
        }
        return buffers.get(destinations.size());
    }

    @Override
    public void await() {
        comm();
        for (int k = 0; k < destinations.size(); k++) {
            NativeWords buffer = buffers.get(k);
            check(LibMpi.MPI_Wait(buffer.request(), abi.noStatus));
            buffer.get(destinations.get(k));
            buffer.shrink();
        }
        destinations.clear();
    }

    /**
     * Waits for every rank's work to be over, and returns whether it is, so that MPI can be ended in order. A rank
     * that has failed gives up soon, since the others may be waiting for it elsewhere.
     */
    public boolean meet(boolean succeeded) {
        long[] request = new long[1];
        int[] done = new int[1];
        check(LibMpi.MPI_Ibarrier(alarms, request));
        BooleanSupplier met = () -> {
            check(LibMpi.MPI_Test(request, done, abi.noStatus));
            return done[0] != 0;
        };
        while (!soon(met)) {
            if (!succeeded) {
                return false;
            }
        }
        return true;
    }

    /**
     * For a rank that has failed and not met the others: whether it is the one to say so. It is, unless another has
     * claimed that already, or a lower one does so at the same time.
     */
    public boolean claimReport() {
        if (hasClaimed(abi.anySource)) {
            return false;
        }
        for (int other = 0; other < size; other++) {
            if (other != rank) {
                check(LibMpi.MPI_Isend(0, 0, int64, other, 0, alarms, reduced.request()));
            }
        }
        // Asking about any rank keeps MPI delivering the claim, even on rank 0.
        return !soon(() -> hasClaimed(abi.anySource) && IntStream.range(0, rank).anyMatch(this::hasClaimed));
    }

    private boolean hasClaimed(int other) {
        int[] found = new int[1];
        // The first probe may only take in what has arrived.
        for (int probe = 0; probe < 2; probe++) {
            check(LibMpi.MPI_Iprobe(other, 0, alarms, found, abi.noStatus));
        }
        return found[0] != 0;
    }

    private static boolean soon(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > GRACE.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(1_000_000);
        }
        return true;
    }

    /** Ends every process of the job with this exit code. */
    public void abort(int code) {
        check(LibMpi.MPI_Abort(alarms, code));
    }

    /** Leaves the job. Collective. */
    public void end() {
        ended = true;
        check(LibMpi.MPI_Comm_free(new long[] {comm}));
        check(LibMpi.MPI_Comm_free(new long[] {alarms}));
        if (startedHere) {
            check(LibMpi.MPI_Finalize());
        }
    }
}
