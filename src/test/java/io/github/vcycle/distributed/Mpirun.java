package io.github.vcycle.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a main class under the real {@code mpirun}, on shared memory and loopback only, with a time limit. */
public record Mpirun(Process process, Path out, Path err) {
    private static final String LAUNCH = "timeout -k 5 90 mpirun --allow-run-as-root --oversubscribe --bind-to none"
            + " --mca btl self,vader --mca oob_tcp_if_include lo -np";
    private static final int TIMED_OUT = 124;

    /** How a job ended. */
    public record Ending(int code, String out, String err) {}

    /** Skips the calling test if Open MPI is missing, unless {@code VCYCLE_REQUIRE_MPI} is set. */
    public static void assumeInstalled() {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "mpirun")));
        assertThat(installed || System.getenv("VCYCLE_REQUIRE_MPI") == null)
                .as("mpirun is installed")
                .isTrue();
        if (!installed) {
            System.err.println("Skipping a test that needs mpirun; install openmpi-bin to run it.");
        }
        assumeTrue(installed, "mpirun is not installed");
    }

    /** Starts the job in the folder, which also takes its output. */
    public static Mpirun start(Path folder, int ranks, Class<?> main, String... arguments) throws IOException {
        assumeInstalled();
        List<String> command = new ArrayList<>(List.of((LAUNCH + " " + ranks).split(" ", -1)));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        process.getOutputStream().close();
        return new Mpirun(process, out, err);
    }

    public Ending await() throws IOException, InterruptedException {
        int code = process.waitFor();
        assertThat(code).as("the job ends by itself").isNotEqualTo(TIMED_OUT);
        return new Ending(code, Files.readString(out), Files.readString(err));
    }
}
