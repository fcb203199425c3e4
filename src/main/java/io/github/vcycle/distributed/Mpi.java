package io.github.vcycle.distributed;

import io.github.vcycle.distributed.internal.MpiWorld;

/**
 * Runs a program on the ranks that {@code mpirun} or {@code srun} started. It needs Linux, a library with the
 * binary interface of Open MPI, MPICH or the MPI 5 standard, and {@code net.java.dev.jna:jna}, which is an optional
 * dependency. The environment variable {@code VCYCLE_MPI} may name the library's file.
 */
public final class Mpi {
    private Mpi() {}

    /**
     * What each rank does.
     *
     * @param <E> the checked exception that it may throw
     */
    @FunctionalInterface
    public interface Program<E extends Exception> {
        /** Does this rank's part. Only the calling thread may use the communicator, and only until this returns. */
        void run(Communicator world) throws E;
    }

    /**
     * Starts MPI, runs the program, and ends MPI, which a process can do once. If other code has started MPI already,
     * ending it is left to that code.
     *
     * <p>An exception is passed on. If other ranks are left waiting for the one that threw, MPI cannot be ended:
     * let the process exit, and the launcher ends the job.
     *
     * @throws IllegalStateException if MPI or JNA is missing, or no launcher started this process
     */
    public static <E extends Exception> void run(Program<E> program) throws E {
        MpiWorld world = MpiWorld.start();
        boolean finished = false;
        try {
            program.run(world);
            finished = true;
        } finally {
            if (world.meet(finished)) {
                world.end();
            }
        }
    }
}
