package io.github.vcycle.cli;

import static io.github.vcycle.cli.console.Subcommand.REFUSED;

import io.github.vcycle.cli.compare.CompareCommand;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.cli.eigen.EigenCommand;
import io.github.vcycle.cli.mpi.MpiJob;
import io.github.vcycle.cli.solve.SolveCommand;
import io.github.vcycle.distributed.Communicator;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code vcycle} command: finds the subcommand, and turns every failure into a message and an exit code. */
@Command(
        name = "vcycle",
        description = "Solves large sparse linear systems and eigenproblems by multigrid or a factorisation.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  vcycle solve A.mtx --rhs b.mtx -o x.mtx",
            "  vcycle solve poisson3d --size 100",
            "  vcycle eigen K.mtx --mass M.mtx --count 10",
            "  vcycle compare poisson2d --report page.html",
            "  vcycle info A.mtx",
            "  vcycle solve --help"
        })
public final class Main {
    private static final List<String> COMMANDS = List.of("solve", "eigen", "compare", "info", "gallery", "completion");

    private Main() {}

    public static void main(String[] args) {
        // Otherwise picocli loads these packages at every start, for converters that no option uses.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
    }

    /** Runs one command line and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return MpiJob.isWanted(args)
                ? MpiJob.run(out, err, (world, rankOut, rankErr) -> runOn(world, rankOut, rankErr, args))
                : runOn(null, out, err, args);
    }

    /** Does one rank's part of a command line, or all of it if there are no ranks. */
    public static int runOn(@Nullable Communicator world, PrintWriter out, PrintWriter err, String... args) {
        try {
            CommandLine line = commandLine(args);
            if (world != null) {
                line.getSubcommands().values().forEach(command -> spread(command.getCommand(), world));
            }
            int code = line.setOut(out).setErr(err).execute(args);
            return out.checkError() ? refuse(err, "cannot write to standard output") : code;
        } catch (OutOfMemoryError e) {
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return refuse(
                    err,
                    "not enough memory: the Java heap is " + heap + " MB; give it more, as in JAVA_OPTS=-Xmx"
                            + Math.max(256, 2 * heap) + "m");
        } catch (LinkageError | StackOverflowError | AssertionError e) {
            return report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static void spread(Object command, Communicator world) {
        if (command instanceof SolveCommand solve) {
            solve.spreadOver(world);
        } else if (command instanceof EigenCommand eigen) {
            eigen.spreadOver(world);
        }
    }

    private static Object command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "eigen" -> EigenCommand.create();
            case "compare" -> new CompareCommand();
            case "info" -> new InfoCommand();
            case "gallery" -> new GalleryCommand();
            default -> new Completion();
        };
    }

    /** Holds only the subcommand that the arguments name, if any: reading the others' annotations slows the start. */
    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        for (String name : named ? List.of(args[0]) : COMMANDS) {
            line.addSubcommand(name, command(name));
        }
        Words.register(line);
        return line.setExpandAtFiles(false)
                .setParameterExceptionHandler((e, arguments) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> report(e, command.getErr()));
    }

    private static int misuse(ParameterException e) {
        PrintWriter err = e.getCommandLine().getErr();
        refuse(err, e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return REFUSED;
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (Boolean.getBoolean("vcycle.trace")) {
            failure.printStackTrace(err);
        }
        Throwable cause =
                failure instanceof UncheckedIOException wrapper ? Objects.requireNonNull(wrapper.getCause()) : failure;
        return refuse(
                err,
                cause instanceof IOException || cause instanceof IllegalArgumentException
                        ? cause.getMessage()
                        : "internal error: " + cause + "; JAVA_OPTS=-Dvcycle.trace=true shows where");
    }

    private static int refuse(PrintWriter err, @Nullable String message) {
        err.println("vcycle: " + message);
        return REFUSED;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"vcycle " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }

    /** Prints picocli's completion script. */
    @Command(
            name = "completion",
            description = "Prints a completion script for bash and zsh.",
            footer = "  source <(vcycle completion)")
    static final class Completion implements Runnable {
        @Spec
        private CommandSpec spec = CommandSpec.create();

        @Override
        public void run() {
            CommandLine line = commandLine();
            for (CommandLine command : line.getSubcommands().values()) {
                spellValues(command.getCommandSpec());
            }
            spec.commandLine().getOut().print(AutoComplete.bash("vcycle", line));
        }

        /** Left alone, picocli would offer enum constants as Java spells them. */
        private static void spellValues(CommandSpec command) {
            for (CommandLine.Model.OptionSpec option : List.copyOf(command.options())) {
                Class<?> type = option.auxiliaryTypes()[0];
                if (type.isEnum()) {
                    command.remove(option);
                    command.addOption(option.toBuilder()
                            .completionCandidates(Words.all(type))
                            .build());
                }
            }
        }
    }
}
