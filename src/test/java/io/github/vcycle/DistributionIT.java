package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.distributed.Mpirun;
import io.github.vcycle.distributed.Mpirun.Ending;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The zip that {@code mvn package} leaves, unpacked under a name with a space, and its launcher under dash. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    private static final String SHELL = Files.exists(Path.of("/bin/dash")) ? "/bin/dash" : "/bin/sh";
    private static final String JAVA_HOME = System.getProperty("java.home");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        home = folder.resolve("with space");
        Path zip = Path.of(System.getProperty("distribution"));
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            Path top = archive.getPath(zip.getFileName().toString().replace(".zip", ""));
            try (Stream<Path> files = Files.walk(top)) {
                for (Path file : files.toList()) {
                    Files.copy(file, home.resolve(top.relativize(file).toString()));
                }
            }
        }
        // A zip holds local times, so west of where it was made its files can be from the future.
        Files.setLastModifiedTime(
                home.resolve("lib/vcycle-cli.jar"), FileTime.from(Instant.now().plusSeconds(36_000)));
        Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/vcycle"));
    }

    /** The command for a line of arguments, with variables given as NAME=value. */
    private static List<String> command(String line, String... variables) {
        List<String> command = new ArrayList<>(List.of("env", "JAVA_HOME=" + JAVA_HOME, "JAVA_OPTS="));
        command.add("XDG_CACHE_HOME=" + folder.resolve("the cache"));
        command.addAll(List.of(variables));
        command.addAll(List.of(SHELL, folder.resolve("link").toString()));
        command.addAll(List.of(line.split(" ", -1)));
        return command;
    }

    private static Ending run(String line, String... variables) throws IOException, InterruptedException {
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        Process process = new ProcessBuilder(command(line, variables))
                .directory(home.toFile())
                .redirectInput(home.resolve("matrices/poisson2d.mtx").toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        return new Ending(process.waitFor(), Files.readString(out), Files.readString(err));
    }

    @Test
    void solvesSilentlyAndPassesOnTheExitCode() throws Exception {
        Ending ending = run("solve matrices/poisson2d.mtx --json");
        assertThat(ending.err()).isEmpty();
        assertThat(ending.code()).isZero();
        assertThat(ending.out()).startsWith("{").contains("converged");
        assertThat(run("solve - --no-direct --max-iterations 1").code()).isEqualTo(1);
        assertThat(run("solve missing.mtx").code()).isEqualTo(2);
    }

    @Test
    void laterStartsMapTheArchivedClasses() throws Exception {
        // In either mode, an archive that does not fit is an error.
        String insisting = Runtime.version().feature() >= 25 ? "-XX:AOTMode=on -Xlog:aot" : "-Xshare:on -Xlog:cds";
        Ending ending = run("--version", "JAVA_OPTS=" + insisting);
        assertThat(ending.code()).as(ending.err()).isZero();
        assertThat(ending.out()).contains(folder.resolve("the cache").toString());
    }

    @Test
    void aJvmThatCannotStartIsNotTakenForAFailedSolve() throws Exception {
        assertThat(run("--version").code()).isZero();
        for (String variable : List.of("JAVA_OPTS=-Xmx1k", "JDK_JAVA_OPTIONS=-Xnonsense", "JAVA_HOME=" + folder)) {
            Ending ending = run("--version", variable);
            assertThat(ending.code()).as(variable).isEqualTo(2);
            assertThat(ending.out()).isEmpty();
            assertThat(ending.err()).startsWith("vcycle: ").contains("Java 17");
        }
    }

    @Test
    void ourCollectorGivesWay() throws Exception {
        assertThat(run("--version", "JAVA_OPTS=-Xmx64m -XX:+UseSerialGC").code())
                .isZero();
    }

    @Test
    void runsAShimByItsOwnNameAndNeedsNoCache() throws Exception {
        Path shims = Files.createDirectory(folder.resolve("shims"));
        Path manager = Files.writeString(
                shims.resolve("manager"), "#!/bin/sh\nexec '" + JAVA_HOME + "/bin/'\"${0##*/}\" \"$@\"\n");
        assertThat(manager.toFile().setExecutable(true)).isTrue();
        Files.createSymbolicLink(shims.resolve("java"), manager);
        Ending ending = run(
                "--version", "JAVA_HOME=", "PATH=" + shims + ":" + System.getenv("PATH"), "XDG_CACHE_HOME=" + manager);
        assertThat(ending.err()).isEmpty();
        assertThat(ending.out()).startsWith("vcycle ");
    }

    @Test
    void anotherJvmGetsNoneOfHotSpotsFlags() throws Exception {
        Path java = Files.writeString(
                Files.createDirectories(folder.resolve("other/bin")).resolve("java"), """
                #!/bin/sh
                case " $*" in
                    ' -version') echo 'Eclipse OpenJ9 VM' >&2 && exit ;;
                    *' -X'*) echo "$*" >>"$0.refused" && exit 1 ;;
                esac
                exec '%s/bin/java' "$@"
                """.formatted(JAVA_HOME));
        assertThat(java.toFile().setExecutable(true)).isTrue();
        // The second start knows the JVM from the cache.
        for (int start = 0; start < 2; start++) {
            Ending ending = run("solve matrices/poisson2d.mtx", "JAVA_HOME=" + folder.resolve("other"));
            assertThat(ending.code()).as(ending.err()).isZero();
        }
        assertThat(java.resolveSibling("java.refused")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource
    void ranksPrintNoWarningsAboutNativeAccess(Mpirun mpi) throws Exception {
        Ending ending = mpi.run(folder, 2, command("solve poisson2d --mpi"));
        assertThat(ending.code()).as(ending.err()).isZero();
        assertThat(ending.err()).doesNotContain("WARNING: ");
    }

    @Test
    void noLibrarysLicenceIsLostOrReadsAsOurs() throws IOException {
        assertThat(home.resolve("bin/vcycle.cmd")).content().startsWith("@echo off\r\n");
        assertThat(home.resolve("THIRD-PARTY"))
                .content()
                .contains("NOTICE of jackson-core", "NOTICE.txt of commons-io", "LICENSE of fastdoubleparser")
                .contains("VectorGraphics2D", "The text of LGPL-3.0", "jline-terminal", "JSON.simple")
                .doesNotContain("hipparchus");
        try (ZipFile jar = new ZipFile(home.resolve("lib/vcycle-cli.jar").toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .contains("META-INF/THIRD-PARTY")
                    .noneMatch(name -> name.contains("LICENSE") || name.contains("NOTICE"));
        }
    }
}
