package io.github.vcycle.io.internal;

import io.github.vcycle.io.MatrixMarketException;

/** Refuses what does not fit in the Java heap, saying how much would do. */
final class Heap {
    private static final double MEGABYTE = 1 << 20;

    /** The collector needs room to work in, and the reader its buffers. */
    private static final double HEADROOM = 1.5;

    private static final int BUFFER_MEGABYTES = 32;

    private Heap() {}

    static boolean canHold(double bytes) {
        return bytes < Runtime.getRuntime().maxMemory();
    }

    static MatrixMarketException tooSmall(String file, long line, String what, double bytes) {
        long heap = (long) (Runtime.getRuntime().maxMemory() / MEGABYTE);
        long needed = (long) (HEADROOM * bytes / MEGABYTE) + BUFFER_MEGABYTES;
        // If that much would fit, the heap is taken by other things.
        long advice = needed > heap ? needed : needed + heap;
        return new MatrixMarketException(
                file,
                line,
                "reading " + what + " needs about " + needed + " MB of free memory, and the Java heap is " + heap
                        + " MB in all; raise it with -Xmx" + advice + "m (for the command, JAVA_OPTS=-Xmx" + advice
                        + "m)");
    }
}
