package io.github.vcycle.io;

import static io.github.vcycle.io.FormatSamples.join;
import static io.github.vcycle.io.FormatSamples.list;
import static io.github.vcycle.io.FormatSamples.mat5;
import static io.github.vcycle.io.FormatSamples.npyHeader;
import static io.github.vcycle.io.FormatSamples.numbers;
import static io.github.vcycle.io.FormatSamples.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.ComplexMatrixMarket;
import io.github.vcycle.complex.ComplexVector;
import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** The matrix [1+2i 3i; 0 4−5i] and the vector (6+7i, 8+9i) in every format but Matrix Market. */
class ComplexFormatsTest {
    private static final double[] BY_ROWS = {1, 2, 0, 3, 0, 0, 4, -5};
    private static final double[] STORED = {1, 2, 0, 3, 4, -5};
    private static final double[] B = {6, 7, 8, 9};

    @TempDir
    Path folder;

    private Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("f"), content);
    }

    /** Row by row, with the parts alternating. */
    private static double[] entries(ComplexMatrix c) {
        double[] entries = new double[8];
        for (int i = 0; i < 2; i++) {
            for (int k = c.real().start(i); k < c.real().end(i); k++) {
                entries[4 * i + 2 * c.real().column(k)] += c.real().value(k);
                entries[4 * i + 2 * c.real().column(k) + 1] += c.imaginary().value(k);
            }
        }
        return entries;
    }

    private double[] read(byte[] content) throws IOException {
        return entries(ComplexMatrixMarket.readMatrix(file(content)));
    }

    private static byte[] npy(String shape, double... pairs) {
        return join(npyHeader("<c16", false, shape), numbers("<f8", pairs));
    }

    private static byte[] npz(String kind, byte[] data, Map<String, byte[]> indices) throws IOException {
        Map<String, byte[]> members = new LinkedHashMap<>(indices);
        members.put("format", join(npyHeader("|S3", false, ""), kind.getBytes(ISO_8859_1)));
        members.put("shape", list("<i8", 2, 2));
        members.put("data", data);
        return zip(members);
    }

    private static byte[] boeing(String type, String values) {
        return ("title\n3 1 1 1\n" + type + " 2 2 3 0\n(3I2) (3I2) (6F5.1)\n 1 3 4\n 2 1 2\n" + values + "\n")
                .getBytes(ISO_8859_1);
    }

    private static byte[] petsc(String integer) {
        return join(
                numbers(integer, 1211216, 2, 2, 3, 2, 1, 0, 1, 1),
                numbers(">f8", STORED),
                numbers(integer, 1211214, 2),
                numbers(">f8", B));
    }

    private static Matrix dense() {
        Matrix dense = Mat5.newComplex(2, 2);
        for (int k = 0; k < 4; k++) {
            dense.setDouble(k / 2, k % 2, BY_ROWS[2 * k]);
            dense.setImaginaryDouble(k / 2, k % 2, BY_ROWS[2 * k + 1]);
        }
        return dense;
    }

    static Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("npy", npy("2, 2", BY_ROWS));
        files.put("npy-single", join(npyHeader(">c8", true, "2, 2"), numbers(">f4", 1, 2, 0, 0, 0, 3, 4, -5)));
        files.put(
                "csr-unsorted-with-duplicates",
                npz(
                        "csr",
                        npy("4,", 0, 1, 1, 2, 0, 2, 4, -5),
                        Map.of("indptr", list("<i4", 0, 3, 4), "indices", list("<i4", 1, 0, 1, 1))));
        files.put(
                "coo",
                npz(
                        "coo",
                        npy("3,", 4, -5, 0, 3, 1, 2),
                        Map.of("row", list("<i4", 1, 0, 0), "col", list("<i4", 1, 1, 0))));
        files.put("dia", npz("dia", npy("2, 2", 1, 2, 4, -5, 9, 9, 0, 3), Map.of("offsets", list("<i4", 0, 1))));
        files.put(
                "bsr",
                npz("bsr", npy("1, 2, 2", BY_ROWS), Map.of("indptr", list("<i4", 0, 1), "indices", list("<i4", 0))));
        files.put("npz+b", zip(Map.of("K", npy("2, 2", BY_ROWS), "b", npy("2,", B))));
        byte[] name = {'K', 0};
        files.put("mat4-dense", join(numbers("<i4", 0, 2, 2, 1, 2), name, numbers("<f8", 1, 0, 0, 4, 2, 0, 3, -5)));
        files.put(
                "mat4-sparse",
                join(
                        numbers("<i4", 2, 4, 4, 0, 2),
                        name,
                        numbers("<f8", 1, 1, 2, 2, 1, 2, 2, 2, 1, 0, 4, 0, 2, 3, -5, 0)));
        files.put("mat5-dense", mat5("K", dense()));
        byte[] sparse = join(
                numbers("<i4", 6, 8, 0x805, 3, 5, 8, 2, 2, 0x10001, 'K', 5, 12, 0, 0, 1, 0, 5, 12, 0, 1, 3, 0, 9, 24),
                numbers("<f8", 1, 0, 4),
                numbers("<i4", 9, 24),
                numbers("<f8", 2, 3, -5));
        files.put("mat5-sparse", join(mat5(), numbers("<i4", 14, sparse.length), sparse));
        files.put("boeing+b", """
                title
                5 1 1 2 1
                CUA 2 2 3 0
                (3I2) (3I2) (5F5.1) (4F5.1)
                F 1 0
                 1 2 4
                 1 2 1
                  1.0  2.0  4.0 -5.0  0.0
                  3.0
                  6.0  7.0  8.0  9.0
                """.getBytes(ISO_8859_1));
        files.put("petsc-32+b", petsc(">i4"));
        files.put("petsc-64+b", petsc(">i8"));
        files.put("petsc-dense", join(numbers(">i4", 1211216, 2, 2, -1), numbers(">f8", BY_ROWS)));
        return files;
    }

    @Test
    void everyFormatGivesBothPartsAndOnlyToAComplexCall() throws IOException {
        for (Map.Entry<String, byte[]> sample : files().entrySet()) {
            assertThat(read(sample.getValue())).as(sample.getKey()).containsExactly(BY_ROWS);
            Path file = file(sample.getValue());
            assertThatThrownBy(() -> MatrixFile.of(file).readMatrix())
                    .hasMessageContaining("ComplexMatrixMarket.readMatrix");
            if (sample.getKey().endsWith("+b")) {
                ImaginaryParts parts = new ImaginaryParts();
                Source.RightHandSides b =
                        Source.ofFile(file).leaving(parts).readSystem().rightHandSides();
                assertThat(Objects.requireNonNull(b).columns()).isDeepEqualTo(new double[][] {{6, 8}});
                assertThat(parts.columns).isDeepEqualTo(new double[][] {{7, 9}});
            }
        }
    }

    @Test
    void aTriangleIsMirroredAsItsTypeSays() throws IOException {
        assertThat(read(boeing("CSA", "2.0 3.0 1.0 7.0 4.0 8.0"))).containsExactly(1, 7, 2, 3, 2, 3, 4, 8);
        assertThat(read(boeing("CHA", "2.0 3.0 1.0 0.0 4.0 1.0E-16"))).containsExactly(1, 0, 2, -3, 2, 3, 4, 1e-16);
        assertThat(read(boeing("CZA", "2.0 3.0 0.0 0.0 0.0 0.0"))).containsExactly(0, 0, -2, -3, 2, 3, 0, 0);
    }

    @Test
    void faultsNameTheirCause() {
        assertThatThrownBy(() -> read(boeing("CHA", "2.0 3.0 1.0 0.0 4.0 8.0")))
                .hasMessageContaining("8.0 in row 2, expected a real diagonal");
        assertThatThrownBy(() -> read(boeing("CZA", "2.0 3.0 0.0 1.0 0.0 0.0")))
                .hasMessageContaining("imaginary part: found 1.0 in row 1");
        assertThatThrownBy(() -> read(npy("1, 1", 1, Double.NaN))).hasMessageContaining("imaginary part: found NaN");
        assertThatThrownBy(() -> read(npy("30000, 30000", 1, 2))).hasMessageContaining("truncated");
        assertThatThrownBy(() -> read(join(numbers(">i4", 1211214, 2), numbers(">f8", 1, 2, 3))))
                .hasMessageContaining("truncated");
        assertThatThrownBy(() -> read(join(petsc(">i4"), FormatSamples.petscVector(">i4", 1, 2))))
                .hasMessageContaining("truncated");
    }

    @Test
    void anArrayIsPickedByItsPath() throws IOException {
        Path file = file(zip(Map.of("K", npy("2, 2", BY_ROWS), "M", npy("2, 2", new double[8]), "f", npy("1, 2", B))));

        assertThat(entries(ComplexMatrixMarket.readMatrix(file.resolve("K")))).containsExactly(BY_ROWS);
        assertThat(ComplexMatrixMarket.readVector(file.resolve("f")).interleaved())
                .containsExactly(B);
    }

    @Test
    void aWrittenSolutionReadsBack() throws IOException {
        Path file = folder.resolve("x.npy");
        double[] other = {0.1, -0.2, 1e-300, 3};
        for (double[][] columns : new double[][][] {{B}, {B, other}}) {
            ColumnFormat.of(file).writeComplex(file, columns);

            assertThat(ComplexMatrixMarket.readColumns(file).stream()
                            .map(ComplexVector::interleaved)
                            .toArray(double[][]::new))
                    .isDeepEqualTo(columns);
        }
    }
}
