package io.github.vcycle.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs the Python recipes on Debian's JPype and SciPy. Without those it is skipped, unless {@code VCYCLE_REQUIRE_PYTHON} is set. */
class PythonTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String JPYPE = "/usr/share/java/org.jpype.jar";

    @BeforeAll
    static void needsJpypeAndScipy() throws Exception {
        boolean installed = Files.isExecutable(Path.of(PYTHON))
                && new ProcessBuilder(PYTHON, "-c", "import jpype, scipy")
                                .start()
                                .waitFor()
                        == 0;
        assumeTrue(installed || System.getenv("VCYCLE_REQUIRE_PYTHON") != null, "JPype and SciPy are not installed");
    }

    private static Output run(String script) throws Exception {
        ProcessBuilder python = new ProcessBuilder(PYTHON, "-B", "src/test/python/" + script).redirectErrorStream(true);
        python.environment().put("JAVA_HOME", System.getProperty("java.home"));
        python.environment().put("CLASSPATH", System.getProperty("java.class.path") + File.pathSeparator + JPYPE);
        Process process = python.start();
        String text = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return new Output(text);
    }

    @Test
    void solvesAScipyMatrixAndPreconditionsScipy() throws Exception {
        Output output = run("from_scipy.py");
        assertThat(output.figure("residual of Vcycle")).isLessThan(1.01e-8);
        assertThat(output.figure("residual of SciPy")).isLessThan(1.01e-5);
    }

    @Test
    void theAugmentedSystemKeepsTheDigitsThatTheNormalEquationsLose() throws Exception {
        Output output = run("least_squares.py");
        assertThat(output.figure("error of the normal equations at weight 1")).isLessThan(1e-6);
        assertThat(output.figure("error of the augmented system at weight 1")).isLessThan(1e-10);
        assertThat(output.figure("error of the normal equations at weight 1e+06"))
                .isGreaterThan(1e-5);
        assertThat(output.figure("error of the augmented system at weight 1e+06"))
                .isLessThan(1e-6);
    }
}
