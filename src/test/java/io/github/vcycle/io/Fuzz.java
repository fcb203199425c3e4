package io.github.vcycle.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Jazzer's targets, and the program that runs each in turn. Whatever the bytes, a reader must return finite numbers or
 * raise a {@link MatrixMarketException}, soon and in a small heap.
 */
public final class Fuzz {
    private static final List<String> TARGETS =
            List.of("market", "npy", "npz", "scipy", "mat4", "mat5", "octave", "boeing", "petsc");

    /** The target "scipy" zips the members itself, as no mutation gets past an archive's checksums. */
    private static final String NEXT_MEMBER = "\n--\n";

    private static boolean zipsMembers;

    private Fuzz() {}

    /** Takes the seconds for each target, and "all" or their names with commas between. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> failed = new ArrayList<>();
        for (String target : args[1].equals("all") ? TARGETS : List.of(args[1].split(",", -1))) {
            if (!TARGETS.contains(target)) {
                throw new IllegalArgumentException(target + " is none of " + TARGETS);
            }
            Path folder = Path.of("target", "fuzz", target);
            Path corpus = Files.createDirectories(folder.resolve("corpus"));
            for (Map.Entry<String, byte[]> seed : seeds().entrySet()) {
                if (seed.getKey().startsWith(target)) {
                    Files.write(corpus.resolve(seed.getKey()), seed.getValue());
                }
            }
            Process jazzer = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx128m",
                            "-XX:+UseSerialGC",
                            "-XX:ActiveProcessorCount=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            "com.code_intelligence.jazzer.Jazzer",
                            "--target_class=" + Fuzz.class.getName(),
                            "--target_args=" + target,
                            "--instrumentation_includes=io.github.vcycle.io.**",
                            "--reproducer_path=" + folder,
                            "-artifact_prefix=" + folder + "/",
                            "-max_total_time=" + args[0],
                            "-max_len=4096",
                            "-timeout=20",
                            corpus.toString())
                    .inheritIO()
                    .start();
            if (jazzer.waitFor() != 0) {
                failed.add(target);
            }
        }
        if (!failed.isEmpty()) {
            throw new AssertionError("the inputs that failed are in target/fuzz, under " + failed);
        }
    }

    private static Map<String, byte[]> seeds() throws IOException {
        Map<String, byte[]> seeds = FormatSamples.all();
        seeds.put(
                "market-coordinate",
                (Samples.SYMMETRIC + "% two\n2 2 3\n1 1 2.5\n2 1 -1D0\n2 2 4e-3\n").getBytes(ISO_8859_1));
        seeds.put("market-array", (Samples.ARRAY + "2 1\n0,5\n-1,25\n").getBytes(ISO_8859_1));
        seeds.put("octave", OctaveTest.bytes(OctaveTest.WORKSPACE));
        seeds.put("market-bare", "1;2\r\n3;4\r\n".getBytes(ISO_8859_1));
        seeds.put("market-gzip", Samples.gzip(Samples.GENERAL, "1 1 1\n1 1 1\n"));
        seeds.put(
                "boeing-triangle",
                "t\n6 1 1 1 4\nRSA 2 2 2 0\n(3I2) (3I2) (2E7.1) (2F4.1)\nMG 1 1\n 1 3 3\n 1 2\n1.0E+00 2.0-100\n 1 2\n 2\n 8.0\n 8.0-8.0\n"
                        .getBytes(ISO_8859_1));
        seeds.put(
                "market-complex",
                "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 2 0\n2 1 -1 3\n".getBytes(ISO_8859_1));
        ComplexFormatsTest.files()
                .forEach((name, file) -> seeds.put((file[0] == 'P' ? "npz-" : "") + name + "-complex", file));
        for (String kind : List.of("csr", "csc", "coo", "dia", "bsr")) {
            StringBuilder text = new StringBuilder();
            FormatSamples.sparseMembers(kind)
                    .forEach((name, array) -> text.append(name)
                            .append(NEXT_MEMBER)
                            .append(new String(array, ISO_8859_1))
                            .append(NEXT_MEMBER));
            seeds.put("scipy-" + kind, text.toString().getBytes(ISO_8859_1));
        }
        return seeds;
    }

    public static void fuzzerInitialize(String[] target) {
        zipsMembers = target[0].equals("scipy");
    }

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        byte[] file = zipsMembers ? zipped(data) : data;
        for (boolean complex : new boolean[] {false, true}) {
            ImaginaryParts parts = new ImaginaryParts();
            try {
                requireSound(source(file, complex ? parts : null).readSystem().matrix());
                Stream.ofNullable(parts.matrix).forEach(Fuzz::requireSound);
            } catch (MatrixMarketException refused) {
                // The right answer to most inputs.
            }
            try {
                requireFinite(source(file, complex ? parts : null).readColumns());
                Stream.ofNullable(parts.columns).forEach(Fuzz::requireFinite);
            } catch (MatrixMarketException refused) {
                // Likewise.
            }
        }
    }

    private static Source source(byte[] file, ImaginaryParts parts) {
        return Source.of(new ByteArrayInputStream(file), "fuzz").leaving(parts);
    }

    private static void requireSound(CsrMatrix a) {
        for (int k = 0; k < a.nonzeros(); k++) {
            Objects.checkIndex(a.column(k), a.columns());
            requireFinite(a.value(k));
        }
    }

    private static byte[] zipped(byte[] data) throws IOException {
        String[] pieces = new String(data, ISO_8859_1).split(NEXT_MEMBER, -1);
        Map<String, byte[]> members = new LinkedHashMap<>();
        for (int k = 0; k + 1 < pieces.length; k += 2) {
            members.put(pieces[k], pieces[k + 1].getBytes(ISO_8859_1));
        }
        return FormatSamples.zip(members);
    }

    private static void requireFinite(double[][] columns) {
        Arrays.stream(columns).flatMapToDouble(Arrays::stream).forEach(Fuzz::requireFinite);
    }

    private static void requireFinite(double value) {
        if (!Double.isFinite(value)) {
            throw new AssertionError("read " + value);
        }
    }
}
