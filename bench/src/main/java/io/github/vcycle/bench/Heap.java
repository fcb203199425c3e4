package io.github.vcycle.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;

/** Measures the memory that is held. */
final class Heap {
    private Heap() {}

    /** What a full collection leaves. */
    static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    /** The same, with an object kept alive that its owner may not use again. */
    static long liveBytesWith(Object held) {
        try {
            return liveBytes();
        } finally {
            Reference.reachabilityFence(held);
        }
    }
}
