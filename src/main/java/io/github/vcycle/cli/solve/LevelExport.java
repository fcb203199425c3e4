package io.github.vcycle.cli.solve;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.market.EntryWriter;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.internal.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The levels of a hierarchy as Matrix Market files in one directory. */
public record LevelExport(Path directory) {
    /** Fails now if the directory can be neither used nor made. */
    void requireWritable(List<Path> others) throws IOException {
        if (Files.isDirectory(directory)) {
            OutputFiles.requireFree(file(0, "A"), List.of());
            Path real = directory.toRealPath();
            for (Path other : others) {
                Path path = Files.exists(other)
                        ? other.toRealPath()
                        : other.toAbsolutePath().normalize();
                refuseIf(
                        real.equals(path.getParent())
                                && String.valueOf(path.getFileName()).matches("level-\\d+-([APR]|splitting)\\.mtx"),
                        other + ": --export-levels could overwrite this file; export to another directory");
            }
        } else {
            refuseIf(Files.exists(directory), directory + ": cannot write: it is a file, not a directory");
            OutputFiles.requireFree(directory, others);
        }
    }

    /** Writes the levels together with the other files. A directory that was made for nothing is removed again. */
    public void write(Multigrid multigrid, OutputFiles files, OutputFiles.Last last) throws IOException {
        List<Level> levels = multigrid.levels();
        for (int k = 0; k < levels.size(); k++) {
            add(files, k, levels.get(k), k + 1 == levels.size());
        }
        boolean made = !Files.isDirectory(directory);
        Files.createDirectories(directory);
        try {
            files.writeWith(last);
        } finally {
            if (made && !Files.exists(file(0, "A"))) {
                directory.toFile().delete();
            }
        }
    }

    /** A warning if an earlier export had more levels than this one, whose files are then still there. */
    Optional<String> leftovers(int levels) {
        return Optional.of(file(levels, "A"))
                .filter(Files::exists)
                .map(stale -> stale + " and any later levels are left from an earlier export");
    }

    /** P and R are built one at a time, as they are written. */
    private void add(OutputFiles files, int k, Level level, boolean coarsest) {
        files.add(file(k, "A"), out -> EntryWriter.writeMatrix(out, level.matrix()));
        if (!coarsest) {
            files.add(
                    file(k, "P"),
                    out -> EntryWriter.writeMatrix(out, level.interpolation().orElseThrow()));
            files.add(
                    file(k, "R"),
                    out -> EntryWriter.writeMatrix(out, level.restriction().orElseThrow()));
        }
        level.splitting()
                .map(splitting -> Vectors.of(level.matrix().rows(), i -> splitting.isCoarse(i) ? 1 : 0))
                .ifPresent(
                        marks -> files.add(file(k, "splitting"), out -> ColumnFormat.MATRIX_MARKET.write(out, marks)));
    }

    private Path file(int level, String part) {
        return directory.resolve("level-" + level + "-" + part + ".mtx");
    }
}
