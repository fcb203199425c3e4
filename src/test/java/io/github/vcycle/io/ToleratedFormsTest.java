package io.github.vcycle.io;

import static io.github.vcycle.io.Samples.ARRAY;
import static io.github.vcycle.io.Samples.GENERAL;
import static io.github.vcycle.io.Samples.SYMMETRIC;
import static io.github.vcycle.io.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.sparse.Dense;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToleratedFormsTest {
    private static final double[][] MATRIX = {{2.5, -1}, {-1, 4}};
    private static final String BODY = "2 2 4\n1 1 2.5\n1 2 -1\n2 1 -1\n2 2 4\n";
    private static final String CLEAN = GENERAL + BODY;

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", " \n\n\t"),
                CLEAN.replace("\n", "\n% note\n# note\n"),
                GENERAL + BODY.replace("\n", " ! note\n"),
                CLEAN.replace(' ', '\t'),
                CLEAN.replace(' ', '\u00a0'),
                CLEAN.replace(' ', ','),
                CLEAN.replace(" ", ", "),
                CLEAN.replace(' ', ';').replace('.', ','),
                CLEAN.replace('.', ','),
                CLEAN.replace('-', '\u2212'),
                CLEAN.strip(),
                CLEAN + (char) 0x1A,
                "MatrixMarket export of\n2031\n\n" + CLEAN,
                "%MATRIXMARKET Matrix COORDINATE Double GENERAL\n" + BODY,
                GENERAL + "2.0e+00 2. 4\n1.000e+00 1.0 2.5\n+1 2 -1\n2 1 -1\n0.2D1 02 4\n",
                GENERAL + "2 2 5\n2 2 1\n2 1 -1\n1 2 -1\n1 1 2.5\n2 2 3\n",
                SYMMETRIC + "2 2 3\n1 1 2.5\n2 1 -1\n2 2 4\n",
                SYMMETRIC + "2 2 3\n2 2 4\n1 2 -1\n1 1 2.5\n",
                ARRAY + "2 2\n2.5\n-1\n-1\n4\n",
                "%%MatrixMarket matrix array real hermitian\n2 2\n2.5\n-1\n4\n");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameMatrix(String text) throws IOException {
        assertThat(Dense.of(read(text))).isDeepEqualTo(MATRIX);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingsAreFoundWithOrWithoutAMark(String encoding) throws IOException {
        for (String start : new String[] {"", "\ufeff", "Жёсткость\n"}) {
            assertThat(Dense.of(read((start + CLEAN).getBytes(Charset.forName(encoding)))))
                    .isDeepEqualTo(MATRIX);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1D0 | 1
            -2.5d-3 | -0.0025
            1.0-100 | 1e-100
            0.25+101 | 2.5e100
            +.5 | 0.5
            12. | 12
            1,5E+02 | 150
            0,125 | 0.125
            1234,567 | 1234.567
            -0 | -0.0
            4.9e-324 | 4.9e-324
            0e99999999999999999999 | 0
            9007199254740993 | 9007199254740992
            9007199254740993.00000000000000000001 | 9007199254740994
            """)
    void numbersKeepTheirValue(String text, double value) throws IOException {
        assertThat(Samples.entries(read(GENERAL + "1 1 1\n1 1 " + text)))
                .containsExactly(new Samples.Entry(0, 0, value));
    }

    @Test
    void aLaterLineSettlesThatCommasAreDecimal() throws IOException {
        assertThat(Dense.of(read(ARRAY + "1 2\n1,250\n0,5\n"))).isDeepEqualTo(new double[][] {{1.25, 0.5}});
    }

    @Test
    void skewAndPatternFilesAreExpanded() throws IOException {
        double[][] skew = {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}};
        assertThat(Dense.of(read("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n")))
                .isDeepEqualTo(skew);
        assertThat(Dense.of(
                        read("%%MatrixMarket matrix coordinate integer skew-symmetric\n3 3 3\n2 1 1\n3 1 2\n3 2 3\n")))
                .isDeepEqualTo(skew);
        assertThat(Dense.of(read("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n")))
                .isDeepEqualTo(new double[][] {{0, 1}, {1, 1}});
    }

    @Test
    void listedZerosStayStoredButThoseOfAnArrayDoNot() throws IOException {
        assertThat(read(GENERAL + "2 2 2\n1 1 0\n2 2 1\n").nonzeros()).isEqualTo(2);
        assertThat(read(ARRAY + "2 2\n1\n0\n0\n1\n").nonzeros()).isEqualTo(2);
    }

    @Test
    void everyGzipMemberIsReadFromASlowPipe() throws IOException {
        InputStream bytes = new ByteArrayInputStream(Samples.gzip(GENERAL, BODY.substring(0, 12), BODY.substring(12)));
        InputStream pipe = new InputStream() {
            @Override
            public int read() throws IOException {
                return bytes.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return bytes.read(buffer, offset, Math.min(1, length));
            }

            @Override
            public void close() {
                throw new AssertionError("the caller's stream must stay open");
            }
        };
        assertThat(Dense.of(MatrixMarket.readMatrix(pipe, "pipe"))).isDeepEqualTo(MATRIX);
    }
}
