package io.github.vcycle.io;

import static io.github.vcycle.io.FormatSamples.join;
import static io.github.vcycle.io.FormatSamples.list;
import static io.github.vcycle.io.FormatSamples.mat5;
import static io.github.vcycle.io.FormatSamples.npy;
import static io.github.vcycle.io.FormatSamples.npyHeader;
import static io.github.vcycle.io.FormatSamples.numbers;
import static io.github.vcycle.io.FormatSamples.sparseMembers;
import static io.github.vcycle.io.FormatSamples.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rarer arrays of NumPy's and MATLAB's files. */
class ArrayKindsTest {
    private static MatrixFile file(byte[] bytes) {
        return MatrixFile.of(new ByteArrayInputStream(bytes), "f");
    }

    /** A variable with a name of one letter, and the elements that follow its name. */
    private static byte[] variable(char name, int flags, int rows, int columns, byte[]... parts) {
        byte[] body = join(numbers("<i4", 6, 8, flags, 0, 5, 8, rows, columns, 0x10001, name), join(parts));
        return join(numbers("<i4", 14, body.length), body);
    }

    @Test
    void objectsAndMasksAreNoRivalsToAMatrix() throws IOException {
        byte[] model = zip(Map.of(
                "K", npy("<f8", false, "2, 2", 1, 2, 3, 4),
                "labels", join(npyHeader("|O", false, "2, 2"), new byte[] {(byte) 0x80, 4}),
                "mask", join(npyHeader("|b1", false, "2, 2"), new byte[] {1, 0, 0, 1})));
        assertThat(file(model).readMatrix().diagonal()).containsExactly(1, 4);
        assertThat(file(model).pick("mask").readMatrix().diagonal()).containsExactly(1, 1);
        assertThatThrownBy(() -> file(model).pick("labels").readMatrix())
                .hasMessageStartingWith("f (\"labels\"): found pickled");
    }

    /** As SciPy, MATLAB and Octave save it. */
    @ParameterizedTest
    @CsvSource({"0x205, 2, 2", "0x205, 9, 2", "0x209, 9, 16"})
    void aSparseLogicalArrayIsReadOnlyWhenPicked(int flags, int type, int bytes) throws IOException {
        byte[] model = join(
                mat5("K", FormatSamples.dense(2, 2, 1, 2, 3, 4)),
                variable(
                        'L',
                        flags,
                        2,
                        2,
                        numbers("<i4", 5, 8, 1, 0, 5, 12, 0, 1, 2, 0, type, bytes),
                        bytes == 2 ? numbers("<i8", 0x101) : numbers("<f8", 1, 1)));
        assertThat(file(model).readMatrix().diagonal()).containsExactly(1, 4);
        assertThat(file(model).pick("L").readColumns()).isEqualTo(new double[][] {{0, 1}, {1, 0}});
    }

    @Test
    void anArrayThatLacksValuesSpoilsNoOther() throws IOException {
        byte[] model = join(mat5("K", FormatSamples.denseA()), variable('M', 6, 4, 4, numbers("<i4", 9, 8, 0, 0)));
        assertThat(file(model).readMatrix().diagonal()).containsExactly(4, 5, 6, 7);
        assertThatThrownBy(() -> file(model).pick("M").readMatrix()).hasMessageContaining("1 values, expected 16");
    }

    @Test
    void unsignedIntegersKeepTheirTopBit() throws IOException {
        byte[] model = join(mat5(), variable('u', 15, 3, 1, numbers("<i4", 13, 24), numbers("<i8", -0x1p63, -1, 5)));
        assertThat(file(model).readVector()).containsExactly(0x1p63, 0x1p64, 5);
    }

    @Test
    void coordsStandForRowsAndColumns() throws IOException {
        Map<String, byte[]> members = sparseMembers("coo");
        members.remove("row");
        members.remove("col");
        members.put("data", list("<f8", 7, 8));
        for (boolean fortran : new boolean[] {false, true}) {
            members.put(
                    "coords", fortran ? npy("<i4", true, "2, 2", 0, 2, 3, 1) : npy("<i8", false, "2, 2", 0, 3, 2, 1));
            assertThat(file(zip(members)).readMatrix().times(new double[] {0, 1, 2, 0}))
                    .containsExactly(14, 0, 0, 8);
        }
        members.put("shape", list("<i8", 4));
        assertThatThrownBy(() -> file(zip(members)).readVector()).hasMessageContaining("\"coords\"");
        members.put("coords", npy("<i4", false, "1, 2", 3, 1));
        assertThat(file(zip(members)).readVector()).containsExactly(0, 8, 0, 7);
    }

    @Test
    void coordsBesideAnotherFormatAreTheUsersOwn() throws IOException {
        Map<String, byte[]> members = sparseMembers("csr");
        members.put("coords", npy("<i4", false, "1, 2", 3, 1));
        assertThat(file(zip(members)).pick("coords").readVector()).containsExactly(3, 1);
    }

    @Test
    void aCompressedArrayOfOneDimensionIsAColumn() throws IOException {
        Map<String, byte[]> members = sparseMembers("csr");
        members.putAll(Map.of(
                "shape", list("<i8", 3),
                "indptr", list("<i4", 0, 2),
                "indices", list("<i4", 0, 2),
                "data", list("<f8", 7, 8)));
        assertThat(file(zip(members)).readColumns()).isEqualTo(new double[][] {{7, 0, 8}});
    }

    @Test
    void aTruthThatIsListedTwiceIsOne() throws IOException {
        Map<String, byte[]> members = sparseMembers("coo");
        members.put("data", join(npyHeader("|b1", false, "8,"), new byte[] {1, 1, 1, 0, 1, 1, 1, 1}));
        assertThat(file(zip(members)).readMatrix().diagonal()).containsExactly(1, 0, 1, 1);
    }
}
