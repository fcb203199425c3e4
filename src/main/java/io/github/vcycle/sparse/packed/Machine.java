package io.github.vcycle.sparse.packed;

/** Chooses the kernels for this JVM, once. */
public final class Machine {
    /** Those of the Vector API if the JVM was started with its module and can make use of it. */
    public static final Kernels KERNELS = best();

    private Machine() {}

    private static Kernels best() {
        Module api = ModuleLayer.boot().findModule("jdk.incubator.vector").orElse(null);
        // Without HotSpot's optimising compiler the API is emulated, a hundred times more slowly.
        String vm = System.getProperty("java.vm.name", "") + System.getProperty("java.vm.info", "");
        if (api == null || !vm.contains("Server VM") || vm.contains("emulated-client") || vm.contains("interpreted")) {
            return new PlainKernels();
        }
        try {
            Kernels.class.getModule().addReads(api);
            return (Kernels) Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                    .getDeclaredMethod("ifWideEnough")
                    .invoke(null);
        } catch (ReflectiveOperationException | LinkageError changedApi) {
            return new PlainKernels();
        }
    }
}
