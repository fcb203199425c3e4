package io.github.vcycle.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers touch wherever they can, so only the format can tell them apart. A bar stands for a line end. */
class FortranFormatsTest {
    private static double[] diagonal(String formats, String values) throws IOException {
        String text = "title|5 1 1 3|RUA 5 5 5 0|" + formats + "|123456|12345|" + values + "|";
        return Samples.read(text.replace('|', '\n')).diagonal();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "(6I1) (5I1) (2(F4.1,1X)); '-1.0 -2.0 |-3.0 -4.0 |-5.0'",
                "(6I1) (5I1) (2X,3F4.1); '  -1.0-2.0-3.0|  -4.0-5.0'",
                "(2(3I1))(I1,4I1)(2(2F4.1,2X)); -1.0-2.0  -3.0-4.0|-5.0",
                "(6I1) (5I1) (F5.2,2F4.1); -1.00-2.0-3.0|-4.00-5.0",
                "(6I1) (5I1) (1X,3(F4.1)); ' -1.0-2.0-3.0|-4.0-5.0'",
                "(6I1) (5I1) (1X,3(F4.1)); ' -1.0-2.0-3.0| -4.0-5.0'",
                "(6i1) (5i1) (1p3(e8.1e2)); -1.0E+00-2.0E+00-3.0E+00|-4.0E+00-5.0E+00",
                "6I1   5I1   3F4.1; -1.0-2.0-3.0|-4.0-5.0",
                "2(3I1) (5I1) 1P, 3D8.1; -1.0D+00-2.0D+00-3.0D+00|-4.0D+00-5.0D+00"
            })
    void groupsGapsAndBareFormatsGiveTheColumns(String formats, String values) throws IOException {
        assertThat(diagonal(formats, values)).containsExactly(-1, -2, -3, -4, -5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(3(F4.1)", "(5X)", "(F4.1,A2)", "(9999(9999(F4.1)))", "F4.1)"})
    void anythingElseIsRefusedWithItsLine(String format) {
        assertThatThrownBy(() -> diagonal("(6I1) (5I1) " + format, "1.0")).hasMessageContainingAll("line 4", format);
    }
}
