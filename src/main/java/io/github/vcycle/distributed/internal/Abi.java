package io.github.vcycle.distributed.internal;

import java.util.List;

/** The binary interfaces that MPI libraries have, with the constants of their {@code mpi.h} that differ. */
enum Abi {
    OPEN_MPI("Open MPI", List.of("libmpi.so.40", "libmpi.so.80"), -1, 1, 0, 1),

    /** Shared by Intel MPI, MVAPICH and Cray's MPI. Debian and Cray give the library names of their own. */
    MPICH("MPICH", List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi_gnu.so.12"), -2, -1, 1, 1),

    /** That of the MPI 5 standard, which any implementation may offer beside its own. */
    STANDARD("MPI 5 library", List.of("libmpi_abi.so.1"), -1, 1, 0, 1024);

    /** A predefined handle: in Open MPI the address of a variable named after it, and in the others a number. */
    enum Handle {
        COMM_WORLD(0x44000000, 0x101),
        ERRORS_RETURN(0x54000001, 0x143),
        INT32_T(0x4c000439, 0x250),
        INT64_T(0x4c00083a, 0x258),
        DOUBLE(0x4c00080b, 0x214),
        OP_MAX(0x58000001, 0x23),
        OP_SUM(0x58000003, 0x21);

        final int inMpich;
        final int inStandard;

        Handle(int inMpich, int inStandard) {
            this.inMpich = inMpich;
            this.inStandard = inStandard;
        }
    }

    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> libraries;

    final int anySource;
    final long inPlace;
    final long noStatus;
    final int threadFunneled;

    Abi(String title, List<String> libraries, int anySource, long inPlace, long noStatus, int threadFunneled) {
        this.title = title;
        this.libraries = libraries;
        this.anySource = anySource;
        this.inPlace = inPlace;
        this.noStatus = noStatus;
        this.threadFunneled = threadFunneled;
    }

    /** A handle that MPI wrote to the start of a zeroed word, as it must be passed back. */
    long written(long word) {
        return this == MPICH ? (int) word : word;
    }
}
