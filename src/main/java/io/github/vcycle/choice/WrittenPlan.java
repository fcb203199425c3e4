package io.github.vcycle.choice;

import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.composite.AuxiliarySpaces;
import io.github.vcycle.composite.Bordering;
import io.github.vcycle.composite.FieldSplit;
import io.github.vcycle.composite.OnFields;
import io.github.vcycle.composite.Presb;
import io.github.vcycle.composite.PressureStage;
import io.github.vcycle.composite.Stages;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.IluMethod;
import io.github.vcycle.method.JacobiMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.MultigridMethod;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.sparse.internal.Settings;
import io.github.vcycle.transform.BlockScaling;
import io.github.vcycle.transform.LowDegrees;
import io.github.vcycle.transform.RecoveredRotations;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plan as its text gives it: a Krylov method, and the method of its preconditioner.
 *
 * @param krylov null to leave it to the rules
 */
public record WrittenPlan(@Nullable Krylov krylov, int restart, boolean fullMultigrid, Method method) {
    /** Reads the lines. The request supplies what they call given, and the options for what they leave to the rules. */
    public static WrittenPlan read(PlanNode lines, Request request) {
        PlanReader.Context context = new PlanReader.Context(readers(request), request.coarsening, request.smoother);
        return PlanReader.read(
                lines,
                context,
                plan -> new WrittenPlan(
                        plan.find("krylov", line -> line.oneOf(List.of(Krylov.values())))
                                .orElse(null),
                        plan.integer("restart", 1, KrylovMethod.RESTART),
                        plan.flag("start with full multigrid", false),
                        plan.find("method", PlanReader::method)
                                .orElseThrow(
                                        () -> new IllegalArgumentException("the plan has no line \"method = ...\""))));
    }

    /** Refuses what is wrong with the lines whatever is given with them. */
    public static void check(PlanNode lines) {
        read(lines, Request.NOTHING.with(request -> {
            request.coarsening = Classical.defaults();
            request.smoother = GaussSeidel.defaults();
        }));
    }

    /** The lines that {@link #read} takes. */
    public static PlanNode write(Krylov krylov, int restart, boolean fullMultigrid, PlanNode method) {
        PlanNode lines = PlanNode.of("plan").with("krylov", krylov);
        return (krylov == Krylov.GMRES || krylov == Krylov.FGMRES ? lines.with("restart", restart) : lines)
                .unless(false, "start with full multigrid", fullMultigrid)
                .with("method", method);
    }

    /** Every method that a plan can name. */
    private static Map<String, Function<PlanReader, Method>> readers(Request request) {
        Map<String, Function<PlanReader, Method>> readers = new LinkedHashMap<>();
        readers.put("auto", lines -> Rules.forPart(request));
        readers.put(MultigridMethod.NAME, MultigridMethod::read);
        readers.put(DirectMethod.NAME, lines -> new DirectMethod());
        readers.put(JacobiMethod.NAME, lines -> new JacobiMethod());
        readers.put(IluMethod.NAME, lines -> new IluMethod());
        readers.put(FieldSplit.NAME, FieldSplit::read);
        readers.put(Stages.NAME, Stages::read);
        readers.put(PressureStage.NAME, PressureStage::read);
        readers.put(OnFields.NAME, OnFields::read);
        readers.put(Bordering.NAME, Bordering::read);
        readers.put(AuxiliarySpaces.NAME, AuxiliarySpaces::read);
        readers.put(Presb.NAME, lines -> new Presb(lines.method("method")));
        readers.put(BlockScaling.NAME, BlockScaling::read);
        readers.put(LowDegrees.NAME, LowDegrees::read);
        readers.put(RecoveredRotations.NAME, RecoveredRotations::read);
        for (Change change : Change.values()) {
            readers.put(Settings.text(change), Transformed::read);
        }
        return readers;
    }

    /** The request with this plan's Krylov method and start. */
    public Request over(Request request) {
        return request.with(planned -> {
            planned.krylov = krylov == null ? request.krylov : krylov;
            planned.fullMultigrid = fullMultigrid;
        });
    }
}
