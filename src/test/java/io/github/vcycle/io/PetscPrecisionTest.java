package io.github.vcycle.io;

import static io.github.vcycle.io.FormatSamples.join;
import static io.github.vcycle.io.FormatSamples.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PetscPrecisionTest {
    private final Random random = new Random(1);

    private static double[] read(int length, byte[] values) throws IOException {
        return Source.of(new ByteArrayInputStream(join(numbers(">i4", 1211214, length), values)), "f")
                .leaving(new ImaginaryParts())
                .readVector();
    }

    private static double[] values(int length, IntToDoubleFunction rule) {
        return IntStream.range(0, length).mapToDouble(rule).toArray();
    }

    /** Normal doubles, with the sign, 15 bits of exponent and 112 of fraction, whose last ones may be filled. */
    private byte[] quadruples(boolean filled, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(16 * values.length);
        for (double value : values) {
            long bits = Double.doubleToLongBits(value);
            bytes.putLong((bits & Long.MIN_VALUE) | ((Math.getExponent(value) + 16383L) << 48) | (bits << 12 >>> 16));
            bytes.putLong((bits << 60) | (filled ? random.nextLong() >>> 4 : 0));
        }
        return bytes.array();
    }

    @Test
    void complexFloatsAreRefused() {
        for (double[] pairs : List.of(
                new double[] {5, 0.3, -1.25, 0},
                new double[] {5, 2.5, -1.25, -0.625},
                new double[] {0.4, 0, -0.1, 0},
                values(40, k -> random.nextGaussian()),
                values(2000, k -> k % 2 == 0 ? random.nextGaussian() : 0))) {
            assertThatThrownBy(() -> read(pairs.length / 2, numbers(">f4", pairs)))
                    .hasMessageContaining("complex numbers of single precision");
        }
    }

    @Test
    void quadruplesAreRefused() {
        double[] any = values(30, k -> 1e3 * random.nextGaussian());
        for (byte[] bytes : List.of(quadruples(false, 4, -1), quadruples(false, any), quadruples(true, any))) {
            assertThatThrownBy(() -> read(bytes.length / 16, bytes)).hasMessageContaining("quadruple precision");
        }
    }

    @Test
    void doublesOfManyKindsAreNeverTakenForThem() throws IOException {
        List<IntToDoubleFunction> kinds = List.of(
                k -> random.nextGaussian(),
                k -> (float) random.nextGaussian(),
                k -> random.nextInt(1 << 21),
                k -> random.nextInt(1 << 16) / 65536.0,
                k -> random.nextInt(100_000) / 1000.0,
                k -> Math.scalb(1.0, k % 200 - 100),
                k -> 1e9 * (k + 1),
                k -> 1.0 / (k + 1),
                k -> k % 9 + 1e-6,
                k -> k % 9 + 0x1p-20,
                k -> 1 + 1e-7 * (k + 1),
                k -> 2 + k * 1e-300,
                k -> Math.exp(-k));
        for (IntToDoubleFunction kind : kinds) {
            for (int length : new int[] {2, 4, 6, 10, 20, 50, 200, 5000}) {
                double[] values = values(length, kind);
                assertThat(read(length, numbers(">f8", values))).isEqualTo(values);
                assertThat(read(length / 2, numbers(">f8", values))).startsWith(values[0]);
            }
        }
    }
}
