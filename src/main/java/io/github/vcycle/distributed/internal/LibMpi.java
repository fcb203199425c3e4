package io.github.vcycle.distributed.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * The functions of MPI, mapped directly by JNA. Handles and buffers are passed as {@code long}, or as a Java array where
 * the call is over by the time it returns. That serves MPICH's int handles too, since on a little-endian 64-bit
 * processor an argument fills a whole register or stack slot, and an int is its first half.
 */
final class LibMpi {
    private static final int MAX_ERROR_STRING = 1024;
    private static final int MAX_VERSION_STRING = 8192;

    final Abi abi;
    private final NativeLibrary library;

    private LibMpi(Abi abi, NativeLibrary library) {
        this.abi = abi;
        this.library = library;
        Native.register(LibMpi.class, library);
    }

    /** Loads the first library that can serve, or throws a {@link LinkageError} if all or JNA are missing. */
    static LibMpi load(List<String> candidates) {
        if (!Platform.isLinux() || Native.POINTER_SIZE != Long.BYTES) {
            throw new UnsatisfiedLinkError("Linux and a 64-bit JVM are needed");
        }
        // The JVM takes SIGSEGV in normal running, and these transports would install handlers that end the process.
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        c.getFunction("setenv").invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 0});
        c.getFunction("setenv").invokeInt(new Object[] {"IPATH_NO_BACKTRACE", "1", 0});
        StringJoiner reasons = new StringJoiner("; ");
        StringJoiner absent = new StringJoiner(", ", "found no ", "").setEmptyValue("");
        for (String name : candidates) {
            try {
                NativeLibrary library = NativeLibrary.getInstance(name);
                return new LibMpi(abiOf(name, library), library);
            } catch (UnsatisfiedLinkError e) {
                // JNA's first line repeats the name, and its second is the loader's.
                String reason = String.valueOf(e.getMessage()).lines().limit(2).reduce(name, (first, next) -> next);
                if (reason.startsWith(name + ": cannot open shared object file: No such file")) {
                    absent.add(name);
                } else {
                    reasons.add(reason);
                }
            }
        }
        throw new UnsatisfiedLinkError((absent.length() == 0 ? reasons : reasons.add(absent.toString())).toString());
    }

    /** Asks the library, since a wrong guess would crash the process. These calls are allowed before MPI starts. */
    private static Abi abiOf(String name, NativeLibrary library) {
        if (!has(library, "MPI_Get_library_version")) {
            throw new UnsatisfiedLinkError(name + " is not a library of MPI 3 or later");
        }
        // A library of MPI 5 that keeps to an interface of its own answers −1.
        int[] standard = {-1};
        if (has(library, "MPI_Abi_get_version")) {
            library.getFunction("MPI_Abi_get_version").invokeInt(new Object[] {standard, new int[1]});
        }
        if (standard[0] == 1) {
            return Abi.STANDARD;
        }
        if (standard[0] < 1 && has(library, "ompi_mpi_comm_world")) {
            return Abi.OPEN_MPI;
        }
        byte[] text = new byte[MAX_VERSION_STRING + 1];
        library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
        String version = Native.toString(text).strip();
        boolean mpich = name.endsWith(".so.12") || version.matches("(?s).*(MPICH|MVAPICH|Intel).*");
        if (standard[0] > 1 || !mpich || name.contains("libmpi_abi")) {
            throw new UnsatisfiedLinkError(
                    name + " (" + version.lines().findFirst().orElse("")
                            + ") has none of the binary interfaces of Open MPI, MPICH and the MPI 5 standard");
        }
        if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
            throw new UnsatisfiedLinkError("MPICH needs a little-endian processor");
        }
        return Abi.MPICH;
    }

    private static boolean has(NativeLibrary library, String symbol) {
        try {
            library.getGlobalVariableAddress(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    long handle(Abi.Handle handle) {
        return switch (abi) {
            case MPICH -> handle.inMpich;
            case STANDARD -> handle.inStandard;
            case OPEN_MPI ->
                Pointer.nativeValue(library.getGlobalVariableAddress(
                        "ompi_mpi_" + handle.name().toLowerCase(Locale.ROOT)));
        };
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
