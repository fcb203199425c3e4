package io.github.vcycle.cli;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints picocli's completion script. */
@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = "  source <(vcycle completion)")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        CommandLine line = Main.commandLine();
        for (CommandLine command : line.getSubcommands().values()) {
            spellValues(command.getCommandSpec());
        }
        spec.commandLine().getOut().print(AutoComplete.bash("vcycle", line));
    }

    /** Left alone, picocli would offer enum constants as Java spells them. */
    private static void spellValues(CommandSpec command) {
        for (CommandLine.Model.OptionSpec option : List.copyOf(command.options())) {
            if (option.type().isEnum()) {
                command.remove(option);
                command.addOption(option.toBuilder()
                        .completionCandidates(Words.all(option.type()))
                        .build());
            }
        }
    }
}
