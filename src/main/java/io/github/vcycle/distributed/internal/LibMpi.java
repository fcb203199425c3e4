package io.github.vcycle.distributed.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * The functions of Open MPI, mapped directly by JNA. Its handles are addresses, and so are buffers; both are passed as
 * {@code long}, or as a Java array where the call is over by the time it returns.
 */
final class LibMpi {
    static final String NAME = "libmpi.so.40";

    // From Open MPI's mpi.h.
    static final int THREAD_FUNNELED = 1;
    static final int ANY_SOURCE = -1;
    static final long IN_PLACE = 1;
    static final long NO_STATUS = 0;
    private static final int MAX_ERROR_STRING = 256;

    private final NativeLibrary library;

    /** Loads the library, or throws a {@link LinkageError} if it or JNA is missing. */
    LibMpi() {
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new UnsatisfiedLinkError("a 64-bit JVM is needed");
        }
        // The JVM takes SIGSEGV in normal running, and these transports would install handlers that end the process.
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        c.getFunction("setenv").invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 0});
        c.getFunction("setenv").invokeInt(new Object[] {"IPATH_NO_BACKTRACE", "1", 0});
        library = NativeLibrary.getInstance(NAME);
        Native.register(LibMpi.class, library);
    }

    /** A predefined handle, such as "comm_world". */
    long handle(String name) {
        return Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_" + name));
    }

    static void check(int code) {
        if (code != 0) {
            byte[] text = new byte[MAX_ERROR_STRING + 1];
            MPI_Error_string(code, text, new int[1]);
            throw new IllegalStateException("MPI failed: " + Native.toString(text));
        }
    }

    static native int MPI_Initialized(int[] flag);

    static native int MPI_Finalized(int[] flag);

    static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

    static native int MPI_Finalize();

    static native int MPI_Abort(long comm, int code);

    static native int MPI_Error_string(int code, byte[] text, int[] length);

    static native int MPI_Comm_dup(long comm, long[] copy);

    static native int MPI_Comm_free(long[] comm);

    static native int MPI_Comm_set_errhandler(long comm, long handler);

    static native int MPI_Comm_rank(long comm, int[] rank);

    static native int MPI_Comm_size(long comm, int[] size);

    static native int MPI_Allreduce(long from, long to, int count, long type, long op, long comm);

    static native int MPI_Allgather(int[] from, int count, long type, int[] to, int toCount, long toType, long comm);

    static native int MPI_Allgatherv(
            long[] from, int count, long type, long[] to, int[] counts, int[] starts, long toType, long comm);

    static native int MPI_Alltoall(long[] from, int count, long type, long[] to, int toCount, long toType, long comm);

    static native int MPI_Isend(long buffer, int count, long type, int to, int tag, long comm, long request);

    static native int MPI_Irecv(long buffer, int count, long type, int from, int tag, long comm, long request);

    static native int MPI_Wait(long request, long status);

    static native int MPI_Ibarrier(long comm, long[] request);

    static native int MPI_Test(long[] request, int[] flag, long status);

    static native int MPI_Iprobe(int from, int tag, long comm, int[] flag, long status);
}
