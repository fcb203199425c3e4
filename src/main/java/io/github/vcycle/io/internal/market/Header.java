package io.github.vcycle.io.internal.market;

import java.util.Locale;

/**
 * What the lines before the entries declare.
 *
 * @param entries the entries that the file lists; unbounded for a bare list, whose shape is not known yet
 * @param lines the lines before the entries, the last of which is the size line
 */
record Header(Layout layout, Field field, Mirroring symmetry, long rows, long columns, long entries, long lines) {
    static final Header BARE = new Header(Layout.BARE, Field.REAL, Mirroring.GENERAL, 0, 0, Long.MAX_VALUE, 0);

    /** How entries are listed, and how many indices each has. */
    enum Layout {
        COORDINATE(2),
        VECTOR_COORDINATE(1),
        ARRAY(0),
        BARE(0);

        final int indices;

        Layout(int indices) {
            this.indices = indices;
        }
    }

    /** How many numbers make an entry's value. */
    enum Field {
        PATTERN(0),
        REAL(1),
        COMPLEX(2);

        final int numbers;

        Field(int numbers) {
            this.numbers = numbers;
        }
    }

    /** How the entries that are not listed follow from those that are: a(j, i) = mirror·a(i, j). */
    enum Mirroring {
        GENERAL(0),
        SYMMETRIC(1),
        HERMITIAN(1),
        SKEW(-1);

        final int mirror;

        Mirroring(int mirror) {
            this.mirror = mirror;
        }

        /** The same factor for the imaginary part. */
        int imaginaryMirror() {
            return this == HERMITIAN ? -1 : mirror;
        }

        /** As a banner spells it. */
        String word() {
            return this == SKEW ? "skew-symmetric" : name().toLowerCase(Locale.ROOT);
        }
    }

    boolean isComplex() {
        return field == Field.COMPLEX;
    }

    boolean isIndexed() {
        return layout.indices > 0;
    }

    boolean isMirrored() {
        return symmetry != Mirroring.GENERAL;
    }

    /** Whether a line may hold several values. In a dense matrix they could be a row as well as part of a column. */
    boolean isList() {
        return !isIndexed() && !isComplex() && (rows <= 1 || columns <= 1);
    }

    /** The first row that an array lists of a column. */
    long firstRow(long column) {
        return switch (symmetry) {
            case GENERAL -> 0;
            case SYMMETRIC, HERMITIAN -> column;
            case SKEW -> column + 1;
        };
    }

    String shape() {
        return rows + " x " + columns;
    }
}
