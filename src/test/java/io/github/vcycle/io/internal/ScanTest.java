package io.github.vcycle.io.internal;

import static io.github.vcycle.io.Samples.ARRAY;
import static io.github.vcycle.io.Samples.GENERAL;
import static io.github.vcycle.io.Samples.SYMMETRIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.io.Samples;
import io.github.vcycle.io.Samples.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
    @TempDir
    Path folder;

    private static final class Collector implements EntrySink {
        final List<Entry> entries = new ArrayList<>();
        long rows;
        boolean split;

        @Override
        public void shape(long rows, long columns, boolean split) {
            this.rows = rows;
            this.split = split;
        }

        @Override
        public void entry(long row, long column, double value) {
            entries.add(new Entry(row, column, value));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void partsCoverEveryEntryOnceWhereverTheCutsFall(String lineEnd) throws IOException {
        Source source = source(("\ufeff" + SYMMETRIC + "3 3 3\n1 1 4\n\n% c\n3 1 -1\n3 3 0").replace("\n", lineEnd));
        for (int parts = 1; parts < 40; parts++) {
            Collector all = scan(source, parts);
            assertThat(all.split).isTrue();
            assertThat(all.entries)
                    .containsExactly(new Entry(0, 0, 4), new Entry(2, 0, -1), new Entry(0, 2, -1), new Entry(2, 2, 0));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            60001 | 2 1 1 | 3 1 1 | line 60002: the file is truncated
            40000 | 2 1 1 | 3 1 1 | line 40003: found more data
            59999 | 2 1 1 | 3 1 x | line 60002: found more data
            60000 | 2 1 1 | 3 1 x | line 60002: found "x"
            60000 | 2 1 y | 3 1 x | line 30002: found "y"
            60000 | 2 1 1 | 1 3 1 | line 60002: found entries below the diagonal (line 30002)
            60000 | 2 1 0,5 | 3 1 0.5 | line 60002: found a comma in "0,5" (line 30002)
            60000 | 2 1 1 | 3 1 1,250 | line 60002: found "1,250"
            """)
    void partsRaiseTheFaultOfTheWholeFile(int declared, String middle, String last, String message) throws IOException {
        String filler = "1 1 1\n".repeat(29_999);
        String text = SYMMETRIC + "3 3 " + declared + "\n" + filler + middle + "\n" + filler + last + "\n";
        Source source = source(text.replace("\n", "\r\n"));
        assertThatThrownBy(source::readMatrix).hasMessageContaining(message);
        for (int parts : new int[] {1, 2, 7}) {
            assertThatThrownBy(() -> scan(source, parts)).hasMessageContaining(message);
        }
    }

    @Test
    void indicesMayExceedAnInt() throws IOException {
        long n = Long.MAX_VALUE;
        Collector all = scan(source(GENERAL + n + " " + n + " 1\n" + n + " 5000000000 2\n"), 2);
        assertThat(all.rows).isEqualTo(n);
        assertThat(all.entries).containsExactly(new Entry(n - 1, 4_999_999_999L, 2));
    }

    @Test
    void whatCannotBeSplitIsStreamedWhole() throws IOException {
        String text = GENERAL + "2 1 1\n2 1 7\n";
        for (Path file : List.of(
                Files.write(folder.resolve("gzip"), Samples.gzip(text)),
                Files.write(folder.resolve("tar"), Samples.tarGz("m/m.mtx", text)),
                Files.writeString(folder.resolve("array"), ARRAY + "2 1\n0\n7\n"),
                Files.writeString(folder.resolve("list"), "0\n7\n"))) {
            Collector part = new Collector();
            assertThat(Source.of(file).scan(1, 3, part).split()).isFalse();
            assertThat(part.split).isFalse();
            assertThat(part.entries).containsExactly(new Entry(1, 0, 7));
        }
    }

    @Test
    void aStreamCannotBeShared() {
        Source pipe = Source.of(InputStream.nullInputStream(), "pipe");
        assertThatThrownBy(() -> pipe.scan(0, 2, new Collector())).hasMessageContaining("regular file");
    }

    private static Collector scan(Source source, int parts) throws IOException {
        Collector all = new Collector();
        List<Tally> tallies = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            tallies.add(Tally.fromLongs(source.scan(part, parts, all).toLongs()));
        }
        source.check(tallies);
        return all;
    }

    private Source source(String text) throws IOException {
        return Source.of(Files.writeString(folder.resolve("a.mtx"), text));
    }
}
