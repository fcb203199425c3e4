package io.github.vcycle.modular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.distributed.Mpi;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.io.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java resolves an optional module only if it is asked to, even when its jar is on the module path. */
class ModulePathTest {
    private static final String MODULES =
            ".*(target.classes|(arpack_combined_all|fastdoubleparser|jna|commons-(compress|io|lang3|codec))-[\\d.]+jar)";

    private static String run(String modules, String argument) throws IOException {
        return run(MODULES, modules, argument);
    }

    private static String run(String jars, String modules, String argument) throws IOException {
        String modulePath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(jars))
                .collect(Collectors.joining(File.pathSeparator));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--module-path=" + modulePath,
                        "--add-modules=" + modules,
                        "--class-path=target/test-classes",
                        User.class.getName(),
                        argument)
                .redirectErrorStream(true)
                .start();
        return new String(java.getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void theFlagThatTheMessageNamesMakesAnArchiveReadable(@TempDir Path folder) throws IOException {
        String file = Files.write(folder.resolve("a.tgz"), Samples.tarGz("a/a.mtx", Samples.GENERAL + "1 1 1\n1 1 2\n"))
                .toString();
        assertThat(run("io.github.vcycle", file)).contains("--add-modules org.apache.commons.compress");
        assertThat(run("io.github.vcycle,org.apache.commons.compress", file)).startsWith("1 x 1 matrix");
    }

    /** JNA is an automatic module, and Java resolves all of those once the library requires one. */
    @Test
    void mpiFindsJnaOrNamesItsFlag() throws IOException {
        assertThat(run("io.github.vcycle", "mpi")).containsAnyOf("mpirun -np", "could not be loaded");
        assertThat(run(MODULES.replace("jna|", ""), "io.github.vcycle", "mpi")).contains("--add-modules com.sun.jna");
    }

    static final class User {
        private User() {}

        public static void main(String[] args) throws IOException {
            if (args[0].equals("mpi")) {
                Mpi.run(world -> {});
            }
            System.out.println(MatrixMarket.readMatrix(Path.of(args[0])));
        }
    }
}
