package io.github.vcycle.sparse.halo;

import io.github.vcycle.sparse.CsrMatrix;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets the project's other packages read and set the {@link Halo} of a matrix, which its API does not show. */
public final class Halos {
    private static volatile @Nullable Access granted;

    /** The private members of {@link CsrMatrix} that are shared. */
    public interface Access {
        Halo halo(CsrMatrix a);

        CsrMatrix matrix(Halo halo, int[] rowStart, int[] column, double[] value);

        CsrMatrix renumbered(CsrMatrix a, Halo newHalo, int[] newColumn);
    }

    /** A constant, so that the JIT compiler sees through the calls. */
    private static final class Granted {
        static final Access ACCESS = load();

        private static Access load() {
            try {
                MethodHandles.lookup().ensureInitialized(CsrMatrix.class);
            } catch (IllegalAccessException impossible) {
                throw new LinkageError("CsrMatrix is public", impossible);
            }
            return Objects.requireNonNull(granted);
        }
    }

    private Halos() {}

    /** {@link CsrMatrix} calls this as it is initialised. */
    public static void grant(Access access) {
        granted = access;
    }

    /** Which process owns each column. */
    public static Halo of(CsrMatrix a) {
        return Granted.ACCESS.halo(a);
    }

    /** A matrix that takes over these arrays, which are known to be valid. */
    public static CsrMatrix matrix(Halo halo, int[] rowStart, int[] column, double[] value) {
        return Granted.ACCESS.matrix(halo, rowStart, column, value);
    }

    /** The same entries, with column j moved to {@code newColumn[j]} of another halo. */
    public static CsrMatrix renumbered(CsrMatrix a, Halo newHalo, int[] newColumn) {
        return Granted.ACCESS.renumbered(a, newHalo, newColumn);
    }
}
