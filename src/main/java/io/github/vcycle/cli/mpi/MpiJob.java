package io.github.vcycle.cli.mpi;

import static io.github.vcycle.cli.console.Subcommand.REFUSED;

import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.distributed.internal.MpiWorld;
import io.github.vcycle.distributed.internal.Reductions;
import io.github.vcycle.parallel.Parallel;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs a command on every rank so that it looks like one process: one report or one message, and one exit code. */
public final class MpiJob {
    /** How long a rank waits for the one that reports to end the job, before doing so itself. */
    private static final int WAIT_SECONDS = 20;

    /** An abort may overtake the message on its way through the launcher. */
    private static final int FORWARDING_MILLISECONDS = 300;

    /** One rank's run of a command, which turns its own failures into a message and exit code 2. */
    @FunctionalInterface
    public interface Command {
        int run(Communicator world, PrintWriter out, PrintWriter err);
    }

    private MpiJob() {}

    /** Looks before the arguments are parsed, so that a mistake in them is reported once too. */
    public static boolean isWanted(String... args) {
        List<String> words =
                Arrays.stream(args).takeWhile(word -> !word.equals("--")).toList();
        return (words.indexOf("solve") == 0 || words.indexOf("eigen") == 0)
                && words.contains("--mpi")
                && !words.contains("--help")
                && !words.contains("-h");
    }

    /** Joins the job, runs the command, and returns the exit code that all ranks share. */
    public static int run(PrintWriter out, PrintWriter err, Command command) {
        MpiWorld world;
        try {
            world = MpiWorld.start();
        } catch (IllegalStateException e) {
            err.println("vcycle: --mpi: " + e.getMessage());
            err.flush();
            return REFUSED;
        }
        StringWriter said = new StringWriter();
        int code = Parallel.withThreads(shareOfProcessors(world), () -> command.run(world, out, new PrintWriter(said)));
        if (!world.meet(code != REFUSED)) {
            abort(world, err, said.toString());
        }
        Optional<String> fault =
                new Reductions(world).first(Optional.of(said.toString()).filter(text -> code == REFUSED));
        // Before MPI ends: once one rank exits with an error, the launcher kills the others.
        if (world.rank() == 0) {
            err.print(fault.orElseGet(said::toString));
            err.flush();
        }
        world.end();
        return fault.isPresent() ? REFUSED : code;
    }

    /** Ends a job in which some ranks wait for this one. Of all that have failed, one says why. */
    private static void abort(MpiWorld world, PrintWriter err, String message) {
        if (!world.claimReport()) {
            pause(1000L * WAIT_SECONDS);
        }
        err.print(message);
        err.flush();
        pause(FORWARDING_MILLISECONDS);
        world.abort(REFUSED);
    }

    private static void pause(long milliseconds) {
        try {
            TimeUnit.MILLISECONDS.sleep(milliseconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The processors that this rank may use, divided among the ranks that may use the same ones. */
    private static int shareOfProcessors(Communicator world) {
        long own = placement().hashCode();
        long sharers = Arrays.stream(world.concatenate(new long[] {own}))
                .filter(other -> other == own)
                .count();
        return (int) Math.max(1, Parallel.threads() / sharers);
    }

    /** The host and the processors that the launcher has bound this process to, as Linux tells them. */
    private static String placement() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                    + Files.readAllLines(Path.of("/proc/self/status")).stream()
                            .filter(line -> line.startsWith("Cpus_allowed_list"))
                            .toList();
        } catch (IOException e) {
            // Then all ranks count as neighbours, which errs towards fewer threads.
            return "";
        }
    }
}
