package io.github.vcycle.method;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.internal.LevelTable;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a preconditioner shows of itself.
 *
 * @param name the kind of method in a word, as JSON gives it
 * @param title the method in a phrase, for messages
 * @param coarsening what its hierarchy was built with, if it is one
 * @param levels those of its hierarchy, or else the matrix alone
 * @param notes what was used, in the order in which to tell it
 * @param warnings what looks wrong with the hints that it was given
 */
public record Outline(
        String name,
        String title,
        Optional<Coarsening> coarsening,
        List<Level> levels,
        List<Note> notes,
        List<Part> parts,
        List<String> warnings) {
    /** A line of the explanation. */
    public record Note(String subject, String text) {
        @Override
        public String toString() {
            return subject + ": " + text;
        }
    }

    /** See {@link LevelTable.Block}. */
    public record Part(String name, Outline outline, boolean isSubmatrix) {}

    /** That of a method which has no hierarchy of its own. */
    public static Outline of(CsrMatrix a, String name, String title, String method, Part... parts) {
        return new Outline(
                name,
                title,
                Optional.empty(),
                List.of(new SingleLevel(a, 0)),
                List.of(new Note("method", method)),
                List.of(parts),
                Arrays.stream(parts)
                        .flatMap(part -> part.outline.warnings.stream())
                        .distinct()
                        .toList());
    }

    /** The same, holding this many bytes beside the matrix. */
    public Outline holding(long bytes) {
        return withLevels(List.of(new SingleLevel(levels.get(0).matrix(), bytes)));
    }

    /** The same with one more level on top. */
    public Outline below(Level finest) {
        Stream<Note> renumbered = notes.stream()
                .map(note -> note.subject.startsWith("level ")
                        ? new Note("level " + (Integer.parseInt(note.subject.substring(6)) + 1), note.text)
                        : note);
        return withLevels(Stream.concat(Stream.of(finest), levels.stream()).toList())
                .withNotes(renumbered);
    }

    private Outline withLevels(List<Level> others) {
        return new Outline(name, title, coarsening, others, notes, parts, warnings);
    }

    private Outline withNotes(Stream<Note> others) {
        return new Outline(name, title, coarsening, levels, others.toList(), parts, warnings);
    }

    public Outline titled(String other) {
        return new Outline(name, other, coarsening, levels, notes, parts, warnings);
    }

    public Outline startingWith(String subject, String text) {
        return withNotes(Stream.concat(Stream.of(new Note(subject, text)), notes.stream()));
    }

    public Outline endingWith(String subject, String text) {
        return withNotes(Stream.concat(notes.stream(), Stream.of(new Note(subject, text))));
    }

    /** The same with the reason for each of these subjects, and with these warnings. */
    public Outline because(Map<String, String> reasons, List<String> more) {
        List<Note> reasoned = notes.stream()
                .map(note -> reasons.containsKey(note.subject)
                        ? new Note(note.subject, note.text + ", " + reasons.get(note.subject))
                        : note)
                .toList();
        List<String> all =
                Stream.concat(warnings.stream(), more.stream()).distinct().toList();
        return new Outline(name, title, coarsening, levels, reasoned, parts, all);
    }

    /** That of A, given that this is of L·A·R. */
    public Outline seenFrom(CsrMatrix a, Supplier<CsrMatrix> left, Supplier<CsrMatrix> right) {
        List<Level> seen = new ArrayList<>(levels);
        seen.set(0, OuterLevel.of(a, left, right, levels.get(0)));
        return withLevels(List.copyOf(seen));
    }

    /** The notes, and then those of each part under its name. */
    public List<String> lines() {
        return Stream.concat(
                        notes.stream().map(Note::toString),
                        parts.stream()
                                .flatMap(part -> part.outline.lines().stream().map(line -> part.name + ", " + line)))
                .toList();
    }

    /** The sizes of its levels and of its parts', over all ranks. */
    public LevelTable table() {
        List<LevelTable.Block> blocks = new ArrayList<>();
        for (Part part : parts) {
            LevelTable table = part.outline.table();
            blocks.add(new LevelTable.Block(part.name, table.sizes(), part.isSubmatrix));
            table.blocks()
                    .forEach(inner -> blocks.add(
                            new LevelTable.Block(part.name + ", " + inner.name(), inner.sizes(), inner.isSubmatrix())));
        }
        return new LevelTable(LevelTable.of(levels).sizes(), List.copyOf(blocks));
    }

    private record SingleLevel(CsrMatrix matrix, long others) implements Level {
        @Override
        public Optional<CsrMatrix> interpolation() {
            return Optional.empty();
        }

        @Override
        public Optional<CsrMatrix> restriction() {
            return Optional.empty();
        }

        @Override
        public Optional<Splitting> splitting() {
            return Optional.empty();
        }

        @Override
        public long bytes() {
            return 4L * matrix.rows() + 12L * matrix.nonzeros() + others;
        }
    }
}
