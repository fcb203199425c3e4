package io.github.vcycle.io;

import static io.github.vcycle.io.FormatSamples.A;
import static io.github.vcycle.io.FormatSamples.BOEING;
import static io.github.vcycle.io.FormatSamples.all;
import static io.github.vcycle.io.FormatSamples.b;
import static io.github.vcycle.io.FormatSamples.dense;
import static io.github.vcycle.io.FormatSamples.denseA;
import static io.github.vcycle.io.FormatSamples.join;
import static io.github.vcycle.io.FormatSamples.list;
import static io.github.vcycle.io.FormatSamples.mat5;
import static io.github.vcycle.io.FormatSamples.npy;
import static io.github.vcycle.io.FormatSamples.npyHeader;
import static io.github.vcycle.io.FormatSamples.numbers;
import static io.github.vcycle.io.FormatSamples.petscMatrix;
import static io.github.vcycle.io.FormatSamples.sparseMembers;
import static io.github.vcycle.io.FormatSamples.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.vcycle.io.internal.Source;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;

class MatrixFileTest {
    private static MatrixFile file(byte[] bytes) {
        return MatrixFile.of(new ByteArrayInputStream(bytes), "f");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static List<Samples.Entry> nonzeros(CsrMatrix a) {
        return Samples.entries(a).stream().filter(entry -> entry.value() != 0).toList();
    }

    static Stream<Arguments> samples() throws IOException {
        return all().entrySet().stream().map(sample -> arguments(sample.getKey(), sample.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void everyFormatGivesTheSameSystem(String name, byte[] content, @TempDir Path folder) throws IOException {
        Path packed = folder.resolve("packed");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(content);
        }
        for (MatrixFile file : List.of(
                file(content), MatrixFile.of(Files.write(folder.resolve("a.mtx"), content)), MatrixFile.of(packed))) {
            MatrixFile.LinearSystem system = file.readSystem();
            assertThat(nonzeros(system.matrix())).isEqualTo(nonzeros(A));
            assertThat(system.rightHandSides().toArray())
                    .isEqualTo(name.endsWith("+b") ? new Object[] {b()} : new Object[0]);
        }
        assertThat(Source.ofFile(packed).readRightHandSides(4, 1, 3))
                .satisfies(sides -> assertThat(sides == null ? null : sides.columns()[0])
                        .isEqualTo(name.endsWith("+b") ? new double[] {2, 3} : null));
    }

    /** A cut between two arrays leaves a whole file with fewer, and one in the last number of a text may leave no trace. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void aCutFileIsRefusedOrStillHoldsTheMatrix(String name, byte[] content) throws IOException {
        int accepted = 0;
        for (int length = 24; length < content.length; length++) {
            try {
                CsrMatrix a = file(Arrays.copyOf(content, length)).readMatrix();
                assertThat(a.rows() < 4 || nonzeros(a).equals(nonzeros(A)))
                        .as("%s cut at %d", name, length)
                        .isTrue();
                accepted++;
            } catch (MatrixMarketException e) {
                assertThat(e.file()).startsWith("f");
            }
        }
        assertThat(accepted).isLessThanOrEqualTo(name.startsWith("np") ? 0 : 2);
    }

    private static byte[] sparseWith(String kind, String member, byte[] content) throws IOException {
        Map<String, byte[]> members = sparseMembers(kind);
        members.compute(member, (name, old) -> content);
        return zip(members);
    }

    private static byte[] boeingWith(String old, String replacement) {
        assertThat(BOEING).containsOnlyOnce(old);
        return bytes(BOEING.replace(old, replacement));
    }

    static Stream<Arguments> faults() throws IOException {
        byte[] matHeader = mat5();
        return Stream.of(
                arguments(npyHeader("|O", false, ""), "pickled"),
                arguments(sparseWith("csr", "data", npyHeader("|O", false, "7,")), "pickled"),
                arguments(bytes("\200\4\225"), "pickle"),
                arguments(npyHeader("<c16", false, "2, 2"), "truncated"),
                arguments(npyHeader("<c32", false, "2, 2"), "complex128"),
                arguments(npyHeader("<f2", false, "2, 2"), "\"<f2\""),
                arguments(npy("<f8", false, "1, 1, 1", 1), "3 dimensions"),
                arguments(npy("<f8", false, "40000, 40000", 1), "expected 1600000000 values but only 1"),
                arguments(npyHeader("<f8", false, "99999999999999999999999,"), "at most"),
                arguments(npy("<f8", false, "1,", 1, 2), "more data"),
                arguments(npy("<f8", true, "2, 2", 1, Double.NaN, 3, 4), "NaN for entry (1, 0)"),
                arguments(zip(Map.of()), "no NumPy array"),
                arguments(zip(Map.of("x".repeat(227) + "ustar", bytes("text"))), "NumPy's signature"),
                arguments(bytes("x".repeat(257) + "ustar" + "\0".repeat(250)), "tar archive is damaged"),
                arguments(sparseWith("csr", "format", null), "save_npz"),
                arguments(sparseWith("coo", "col", null), "\"col\""),
                arguments(sparseWith("csr", "indptr", list("<i4", 0, 2, 1, 5, 7)), "1 as index pointer 2"),
                arguments(sparseWith("csc", "indices", list("<i4", 0, 4, 0, 1, 1, 2, 3)), "entry (4, 0)"),
                arguments(sparseWith("csr", "indices", list("<i8", 0x1p32)), "4294967296"),
                arguments(sparseWith("coo", "shape", list("<i8", 2e9, 2e9)), "-Xmx"),
                arguments(sparseWith("coo", "shape", list("<i8", 3e9, 3e9)), "3000000000"),
                arguments(sparseWith("bsr", "shape", list("<i8", 5, 4)), "tile"),
                arguments(numbers(">i4", 1211216, 2e9, 4, 2e9), "at byte 16: the file is truncated"),
                arguments(numbers(">i4", 1211216, 2, 2, 3, 1, 1), "add up to 2"),
                arguments(numbers(">i8", 1211216, 3e9, 2, 3), "at byte 8: found 3000000000"),
                arguments(join(petscMatrix(">i4"), numbers(">f8", 1, 2, 3, 4, 5, 6, 7)), "complex"),
                arguments(join(numbers(">i4", 1211214, 2), numbers(">f4", 1, 2)), "single precision"),
                arguments(join(petscMatrix(">i4"), petscMatrix(">i4")), "\"mat1\" (4 x 4), \"mat2\" (4 x 4)"),
                arguments(mat5("K", denseA(), "M", denseA()), "as in f/K"),
                arguments(mat5("Z", Mat5.newComplex(2, 2)), "complex"),
                arguments(mat5("note", Mat5.newString("text")), "no numeric array"),
                arguments(join(matHeader, numbers("<i4", 14, 2e9)), "at byte 136: the file is truncated"),
                arguments(join(matHeader, numbers("<i4", 14, 8, 6, 2e9)), "a part of 2000000000 bytes"),
                arguments(bytes("MATLAB 7.3 MAT-file, Platform: GLNXA64"), "v7.3"),
                arguments(bytes("Octave-1-L\0"), "Octave's binary"),
                arguments(bytes("0 1 0 1\n0 0 2.00000000000000e+00\n"), "hypre's IJ"),
                arguments(bytes("4 5\n4 -2.00000000000000e+00\n"), "hypre's IJ"),
                arguments(boeingWith("RUA", "CUA"), "line 10"),
                arguments(boeingWith("RUA", "RUE"), "element matrices"),
                arguments(boeingWith("RUA", "RZA"), "zeros on the diagonal"),
                arguments(bytes(BOEING.replace("RUA", "RSA").replace("1412234", "1212234")), "both sides"),
                arguments(boeingWith("(3F5.1)", "(3A5)"), "line 4: found \"(3A5)\""),
                arguments(boeingWith("13578", "02467"), "line 6: found 0 as column pointer 1"),
                arguments(boeingWith("1412234", "1512234"), "line 7: found 5, expected a row index from 1 to 4"),
                arguments(boeingWith("6.000D+00", "      NaN"), "line 9: found \"NaN\""),
                arguments(boeingWith("6.000D+00", "    6.000"), "would scale it"),
                arguments(
                        boeingWith("  4.5", "   45"), "line 11: found \"45\", expected a number with a decimal point"),
                arguments(boeingWith("  4.5", "  4."), "truncated"),
                arguments(bytes(BOEING + "  5.5\n"), "line 12: found more data"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("faults")
    void faultsAreNamedWithTheirPlace(byte[] content, String cause) {
        assertThatThrownBy(() -> file(content).readSystem())
                .isInstanceOf(MatrixMarketException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void arraysArePickedByNameOrByShape() throws IOException {
        byte[] model = mat5(
                "K",
                denseA(),
                "f",
                dense(1, 4, b()),
                "s",
                Mat5.newStruct().set("xy", dense(3, 2, 1, 2, 3, 4, 5, 6)),
                "Z",
                Mat5.newComplex(4, 4));
        assertThat(nonzeros(file(model).pick("K").readMatrix())).isEqualTo(nonzeros(A));
        assertThat(file(model).readVector()).isEqualTo(b());
        assertThat(file(model).pick("s.xy").readColumns()).isEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
        assertThatThrownBy(() -> file(model).pick("k").readMatrix())
                .hasMessageContainingAll("no \"k\"", "\"s.xy\" (3 x 2)");
        assertThatThrownBy(() -> file(model).pick("K").readVector())
                .hasMessageStartingWith("f (\"K\"): found the size 4 x 4");
        assertThatThrownBy(() -> file(bytes("1\n2\n")).pick("K").readVector())
                .hasMessageContaining("without named arrays");
    }

    @Test
    void boeingFilesNeedNotKeepToTheirColumns() throws IOException {
        String loose = "Saved twice\n\n"
                + BOEING.replace("13578", "1 3 5\n7\t8")
                        .replace(" 4.000D+00-3.000D 00-", "4.0e0 -3.0e0 -")
                        .replace("\n", " \r\n");
        assertThat(nonzeros(file(loose.getBytes(UTF_16)).readMatrix())).isEqualTo(nonzeros(A));
    }

    @Test
    void boeingTrianglesPatternsAndSparseRightHandSidesAreExpanded() throws IOException {
        String skew = "t\n3 1 1 1\niza 2 2 1 0\n(3I2) (3I2) (3I3)\n 1 2 2\n 2\n  5\n";
        assertThat(file(bytes(skew)).readColumns()).isEqualTo(new double[][] {{0, 5}, {-5, 0}});
        String pattern =
                "t\n6 1 1 0 4\nPSA 2 2 2 0\n(3I2) (3I2) (2F4.1)\nM X 1 1\n 1 3 3\n 1 2\n 1 2\n 2\n 8.0\n 8.0-8.0\n";
        MatrixFile.LinearSystem system = file(bytes(pattern)).readSystem();
        assertThat(system.rightHandSides().get(0)).containsExactly(0, 8);
        assertThat(system.matrix().times(file(bytes(pattern)).pick("solution").readVector()))
                .containsExactly(0, 8);
    }

    @Test
    void npyIsWrittenBitForBitAndReadAsItArrives(@TempDir Path folder) throws IOException {
        double[][] columns = {
            new Random(1).doubles(100_003).toArray(),
            new Random(2).doubles(100_003).toArray()
        };
        for (String name : List.of("x.npy", "x.NPY.gz")) {
            MatrixFile.writeColumns(folder.resolve(name), columns);
            assertThat(MatrixFile.of(folder.resolve(name)).readColumns()).isEqualTo(columns);
        }
        MatrixFile.writeColumns(folder.resolve("b.npy"), b());
        assertThat(Files.readString(folder.resolve("b.npy"), ISO_8859_1))
                .startsWith("\223NUMPY\1\0v\0")
                .contains("'shape': (4,)")
                .hasSize(128 + 32);
    }
}
