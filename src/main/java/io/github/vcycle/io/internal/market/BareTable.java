package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.file.Input;
import java.io.IOException;

/**
 * Reads numbers that have no header. They are a table with a row on each line, or one list however it is wrapped; only
 * their count tells which, so the wanted rows are kept both ways until the end.
 */
final class BareTable {
    private final Input input;
    private final ColumnRequest wanted;
    private final Window list;
    private Window table = new Window(0, 0);
    private long count;
    private long rows;
    private int width;
    private long firstLine;
    private long line;
    private int inLine;
    private long unevenLine;
    private int unevenWidth;

    private BareTable(Input input, ColumnRequest wanted) {
        this.input = input;
        this.wanted = wanted;
        this.list = new Window(wanted.from(), wanted.to());
    }

    static double[][] read(Input input, ColumnRequest wanted) throws IOException {
        BareTable reader = new BareTable(input, wanted);
        new BodyReader(input, Header.BARE).readAll(reader::add);
        return reader.columns();
    }

    private void add(EntryChunk batch, long linesBefore) throws MatrixMarketException {
        if (count == 0 && batch.count > 0) {
            firstLine = linesBefore + batch.line[0];
            while (width < batch.count && batch.line[width] == batch.line[0]) {
                width++;
            }
            table = width > 1 && !wanted.vector() ? new Window(wanted.from() * width, wanted.to() * width) : table;
        }
        for (int k = 0; k < batch.count; k++, count++, inLine++) {
            if (linesBefore + batch.line[k] != line) {
                endLine();
                line = linesBefore + batch.line[k];
                rows++;
            }
            list.set(count, batch.value[k]);
            table.set(count, batch.value[k]);
        }
        if (wanted.vector() && width > 1 && rows > 1) {
            throw input.fault(
                    firstLine,
                    "found a table of numbers with no header, expected a single row or column, or "
                            + HeaderParser.BANNER);
        }
    }

    private void endLine() {
        if (rows > 0 && inLine != width && unevenLine == 0) {
            unevenLine = line;
            unevenWidth = inLine;
        }
        inLine = 0;
    }

    private double[][] columns() throws MatrixMarketException {
        endLine();
        if (count == 0) {
            throw input.fault(0, "the file is empty: found no data, expected " + HeaderParser.BANNER);
        }
        if (count == wanted.rows()) {
            return list.columns((int) wanted.kept(count), 1);
        }
        if (unevenLine > 0) {
            throw input.fault(
                    unevenLine,
                    "found " + unevenWidth + " numbers, expected " + width + " as in line " + firstLine
                            + (wanted.rows() < 0 ? "" : ", or " + wanted.rows() + " in all, not " + count)
                            + "; the file has no Matrix Market banner");
        }
        if (wanted.rows() >= 0 && rows != wanted.rows()) {
            String found = width == 1 || rows == 1 ? count + " numbers" : rows + " rows of " + width + " numbers";
            throw input.fault(line, "found " + found + ", expected " + wanted.rows() + " rows");
        }
        return width == 1 || wanted.vector()
                ? list.columns((int) wanted.kept(count), 1)
                : table.columns((int) wanted.kept(rows), width);
    }
}
