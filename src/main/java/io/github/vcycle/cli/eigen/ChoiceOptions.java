package io.github.vcycle.cli.eigen;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.Amg;
import io.github.vcycle.Plan;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.cli.storage.GivenHints;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.cli.storage.PlanFile;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code eigen} that override the automatic choices, and the builder that they give with the hints. */
final class ChoiceOptions {
    enum EigenMethod {
        AUTO,
        DIRECT,
        CLASSICAL,
        AGGREGATION
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "Choose auto (default), direct for shift-and-invert Lanczos, or classical or aggregation"
                    + " for LOBPCG with that multigrid.")
    private EigenMethod method = EigenMethod.AUTO;

    @Option(names = "--no-fallback", description = "Keep to the first method, even if it proves slow or fails.")
    private boolean noFallback;

    @Option(names = "--no-direct", description = "Never factorise the matrix, nor a level of over 5000 rows.")
    private boolean noDirect;

    @Option(
            names = "--direct-memory",
            paramLabel = "MB",
            description = "Let a factorisation take at most this many megabytes (default: 50 times the matrix, and"
                    + " at least 500).")
    private @Nullable Integer directMemory;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Precondition LOBPCG with the plan in this file, such as solve --json prints under the"
                    + " key plan.")
    @Nullable
    Path planFile;

    private @Nullable Plan plan;

    /** Reads the plan, if there is one. */
    void readPlan() throws IOException {
        if (planFile != null) {
            plan = PlanFile.read(planFile);
        }
    }

    /** Refuses whatever can be seen to be wrong without the matrix. */
    void check(boolean near) {
        refuseIf(noDirect && method == EigenMethod.DIRECT, "--no-direct cannot go with --method direct");
        refuseIf(
                planFile != null && method != EigenMethod.AUTO,
                "--plan names the method, so it cannot go with --method");
        refuseIf(near && noDirect, "--near needs a factorisation, so it cannot go with --no-direct");
        refuseIf(
                near && method != EigenMethod.AUTO && method != EigenMethod.DIRECT,
                "--near needs a factorisation, so it cannot go with --method " + Words.of(method));
        chosen();
    }

    private Amg.Builder chosen() {
        Amg.Builder builder = Amg.builder().fallback(!noFallback);
        builder = plan == null ? builder : builder.plan(plan);
        builder = noDirect ? builder.direct(false) : builder;
        builder = directMemory == null
                ? builder
                : builder.directMemory(1_000_000L * Require.atLeast("--direct-memory", directMemory, 0));
        return switch (method) {
            case AUTO -> builder;
            case DIRECT -> builder.direct(true);
            case CLASSICAL -> builder.coarsening(Classical.defaults());
            case AGGREGATION -> builder.coarsening(Aggregation.defaults());
        };
    }

    Amg.Builder builder(LoadedSystem system) {
        GivenHints hints = system.hints();
        boolean hasModes = hints.nearNullSpace() != null || hints.coordinates() != null;
        return method == EigenMethod.CLASSICAL && !hasModes
                ? hints.withoutModes(chosen(), system.problem())
                : hints.applyTo(chosen(), system.problem());
    }
}
