package io.github.vcycle.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bar in these texts stands for a line end. */
class OctaveTest {
    private static final String SPARSE = "sparse matrix|# nnz: 3|# rows: 2|# columns: 2|1 1 4|1 2 -1|2 2 5";
    private static final String COLUMN = "matrix|# rows: 2|# columns: 1| 7| 8";

    /** A workspace whose only system is s.A and s.b. */
    static final String WORKSPACE = "# Created by Octave 7.3.0|"
            + variable(
                    "c",
                    "cell|# rows: 1|# columns: 2|"
                            + variable("<cell-element>", SPARSE).repeat(2))
            + variable("f", "function handle|@<anonymous>|@(x) K * x|# length: 1|" + variable("K", SPARSE))
            + variable("mask", "bool matrix|# rows: 2|# columns: 2| 1 0| 0 1")
            + variable("cube", "matrix|# ndims: 3| 2 2 1| 1| NaN| -Inf| NA")
            + variable(
                    "s",
                    "scalar struct|# ndims: 2| 1 1|# length: 4|"
                            + variable("note", "string|# elements: 1|# length: 28|a||# name: x|# type: scalar|")
                            + variable("A", SPARSE)
                            + variable("empty", "scalar struct|# ndims: 2| 1 1|# length: 0")
                            + variable("b", COLUMN))
            + variable("last", "scalar|3");

    private static String variable(String name, String rest) {
        return "# name: " + name + "|# type: " + rest + "|||";
    }

    static byte[] bytes(String text) {
        return text.replace('|', '\n').getBytes(ISO_8859_1);
    }

    private static Source source(String text) {
        return Source.of(new ByteArrayInputStream(bytes(text)), "f");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                SPARSE + "; 4; -1; 0; 5",
                "global matrix|# rows: 2|# columns: 2| 1 2| 3 4; 1; 2; 3; 4",
                "float matrix|# ndims: 2| 2 2| 1| 2| 3| 4; 1; 3; 2; 4",
                "uint64 matrix|# ndims: 2| 2 2| 18446744073709551615| 2| 3| 4; 0x1p64; 3; 2; 4",
                "diagonal matrix|# rows: 2|# columns: 2|3|4; 3; 0; 0; 4",
                "sparse bool matrix|# nnz: 1|# rows: 2|# columns: 2|2 1 1; 0; 0; 1; 0",
                "lazy_index|# name: index_value|# type: matrix|# rows: 2|# columns: 2| 1 2| 3 4; 1; 2; 3; 4"
            })
    void eachTypeKeepsItsOrder(String text, double a, double b, double c, double d) throws IOException {
        assertThat(source(variable("A", text)).pick("A").readColumns()).isEqualTo(new double[][] {{a, c}, {b, d}});
    }

    @Test
    void aPermutationListsColumnsOrRows() throws IOException {
        String text = variable("P", "permutation matrix|# size: 3|# orient: c|2|3|1");
        double[] x = {1, 2, 3};
        assertThat(source(text).readMatrix().times(x)).containsExactly(3, 1, 2);
        assertThat(source(text.replace(": c", ": r")).readMatrix().times(x)).containsExactly(2, 3, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "1 3 1, 3, 3",
        "1 36 1, 36, 36",
        "5 0 -2, 3, 1",
        "0 0.29999999999999999 0.10000000000000001, 4, 0.3",
        "1.8500000000000001 1.8999999999999999 0.050000000000000003, 2, 1.9",
        "2 4 0, 4, 2"
    })
    void aRangeEndsWhereOctaveEndsIt(String numbers, int length, double last) throws IOException {
        for (String type : new String[] {"range", "double_range"}) {
            assertThat(source(variable("r", type + "|# base, limit, increment|" + numbers))
                            .readVector())
                    .hasSize(length)
                    .endsWith(last);
        }
    }

    @Test
    void complexValuesAreInBrackets() throws IOException {
        String text = variable("Z", "sparse complex matrix|# nnz: 1|# rows: 2|# columns: 2|1 2 (4,-1.5)")
                + variable("b", "complex matrix|# rows: 1|# columns: 2| (1,2) (3,4)");
        ImaginaryParts parts = new ImaginaryParts();
        Source.SystemFile system = source(text).leaving(parts).readSystem();
        assertThat(new double[] {system.matrix().get(0, 1), parts.matrix.get(0, 1)})
                .containsExactly(4, -1.5);
        assertThat(system.rightHandSides().columns()[0]).containsExactly(1, 3);
        assertThat(parts.columns[0]).containsExactly(2, 4);
    }

    @ParameterizedTest
    @CsvSource({"|", "'\r|'"})
    void whatIsNotReadHidesNothingElse(String lineEnd) throws IOException {
        String text = WORKSPACE.replace("|", lineEnd);
        Source.SystemFile system = source(text).readSystem();
        assertThat(system.matrix().times(new double[] {1, 1})).containsExactly(3, 5);
        assertThat(system.rightHandSides().columns()[0]).containsExactly(7, 8);
        assertThatThrownBy(() -> source(text).pick("x").readMatrix())
                .hasMessageEndingWith("\"cube\" (2 x 2), \"s.A\" (2 x 2), \"s.b\" (2 x 1), \"last\" (1 x 1)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "sparse matrix|# nnz: 2|# rows: 2|# columns: 2|1 1 4; truncated: found its end after 1 of 2",
                "sparse matrix|# nnz: 1|# rows: 2|# columns: 2|3 1 4; line 6: found 3, expected a row index from 1 to 2",
                "sparse matrix|# nnz: 1|# rows: 2|# columns: 2|1 1; line 6: found \"1 1\"",
                "sparse matrix|# nnz: 1|# rows: 2|# columns: 2|1 1 4|2 2 4; line 7: found \"2 2 4\"",
                "matrix|# rows: 2|# columns: 1| 1|# name: b; line 6: found \"# name: b\" after 1 of 2",
                "matrix|# rows: 2|# columns: 1| 1| 1,250; line 6: found \"1,250\"",
                "matrix|# rows: 2|# columns: 1| 1| Inf; Infinity for entry (1, 0)",
                "matrix|# rows: 2| 1| 2; line 4: found \" 1\", expected \"# columns:\"",
                "matrix|# rows: 40000|# columns: 40000| 1; truncated",
                "double_range|1 Inf 1; a range of Infinity values",
                "string|# elements: 1|# length: 99|short; truncated"
            })
    void faultsAreNamedWithTheirPlace(String text, String cause) {
        assertThatThrownBy(() -> source(variable("A", text)).readMatrix())
                .isInstanceOf(MatrixMarketException.class)
                .hasMessageContaining(cause);
    }
}
