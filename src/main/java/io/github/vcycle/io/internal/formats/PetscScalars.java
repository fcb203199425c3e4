package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.data.BinaryInput;
import io.github.vcycle.io.internal.data.NumberType;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * Reads the values of a PETSc file, which does not say whether they are complex. The first object with values settles
 * it: they are real if the end or another object follows one double for each. The number of a class cannot be mistaken
 * for a value, since the double that starts with its bytes is below 1e-307.
 */
final class PetscScalars {
    private static final NumberType DOUBLE = new NumberType('f', Double.BYTES, ByteOrder.BIG_ENDIAN);
    private static final String VALUES = "double values (a PETSc built for single precision saves shorter ones)";
    private static final String REST =
            "more doubles (more data follows the values, so they are complex, or else not doubles or damaged)";

    private final BinaryInput in;
    private final NumberType integer;
    private final LongPredicate isClass;
    private final PetscPrecision precision = new PetscPrecision();
    private boolean settled;
    private boolean complex;

    PetscScalars(BinaryInput in, NumberType integer, LongPredicate isClass) {
        this.in = in;
        this.integer = integer;
        this.isClass = isClass;
    }

    RawValues read(long count) throws IOException {
        if (complex) {
            return RawValues.ofPairs(in.doubles(DOUBLE, 2 * count, "real and imaginary parts"));
        }
        double[] values = in.doubles(DOUBLE, count, VALUES);
        complex = !settled && count > 0 && 2 * count <= CsrMatrix.MAX_SIZE && !atEndOfObject();
        settled |= count > 0;
        if (!complex) {
            precision.weigh(values);
            return () -> values;
        }
        double[] rest = in.doubles(DOUBLE, count, REST);
        double[] pairs = Arrays.copyOf(values, 2 * values.length);
        System.arraycopy(rest, 0, pairs, values.length, rest.length);
        if (PetscPrecision.areQuadruples(pairs)) {
            throw in.fault(
                    in.position() - (long) Double.BYTES * pairs.length,
                    "found values that look like real numbers of quadruple precision, expected doubles; save them with -binary_write_double");
        }
        return RawValues.ofPairs(pairs);
    }

    /** Refuses the file if all that was read shows it to be of single precision. */
    void requireDoubles() throws IOException {
        if (precision.arePairsOfFloats()) {
            throw in.fault(
                    0,
                    "found values that look like complex numbers of single precision, expected doubles; save them from a PETSc built for double precision");
        }
    }

    /** Less than an integer is no value either, and is refused as the start of the next object. */
    private boolean atEndOfObject() throws IOException {
        return in.peek(integer).stream().allMatch(isClass);
    }
}
