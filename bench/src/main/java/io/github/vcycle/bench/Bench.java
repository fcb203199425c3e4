package io.github.vcycle.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The benchmarks' command line. Tables go to standard output, and progress to standard error. */
@Command(
        name = "bench/run",
        subcommands = {
            Kernels.class,
            Peers.class,
            Matrices.class,
            Scaling.class,
            Cores.class,
            Modes.class,
            Reassembly.class,
            SmallSystems.class,
            FieldGrowth.class,
            Simulations.class
        },
        showDefaultValues = true,
        scope = ScopeType.INHERIT)
public final class Bench {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("bench: " + failure);
                    return 2;
                })
                .execute(args));
    }
}
