package io.github.vcycle.method;

import io.github.vcycle.multigrid.internal.LevelSmoothers;
import io.github.vcycle.smoothing.BlockGaussSeidel;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.OrderedGaussSeidel;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.smoothing.Smoother;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Smoothers as the lines of a plan, in the words that they print: {@code symmetric sor (omega 1.2) then chebyshev}. */
public final class SmootherText {
    private static final Pattern PARTS =
            Pattern.compile("(stabilised )?([a-z -]+?)(?: ?\\((omega|step|degree|drop tolerance) ([^ )]+)\\))?");

    private static final List<Smoother> PLAIN = List.of(
            GaussSeidel.defaults(),
            GaussSeidel.forward(),
            GaussSeidel.backward(),
            GaussSeidel.symmetric(),
            BlockGaussSeidel.defaults(),
            BlockGaussSeidel.symmetric(),
            OrderedGaussSeidel.downwind(),
            OrderedGaussSeidel.fineThenCoarse(),
            Jacobi.defaults(),
            Richardson.defaults(),
            Chebyshev.defaults(),
            IncompleteLu.defaults());

    private SmootherText() {}

    public static PlanNode write(Smoother smoother) {
        List<Smoother> each = smoother instanceof LevelSmoothers levels ? levels.smoothers() : List.of(smoother);
        boolean ours = each.stream()
                .allMatch(
                        one -> PLAIN.stream().anyMatch(plain -> plain.getClass().isInstance(one)));
        return ours ? PlanNode.of(smoother.toString().toLowerCase(Locale.ROOT)) : PlanNode.holding(smoother);
    }

    public static Smoother read(PlanReader line) {
        if (!line.value().equals(PlanNode.GIVEN)) {
            return LevelSmoothers.of(Arrays.stream(line.value().split(" then "))
                    .map(SmootherText::read)
                    .toList());
        }
        Smoother given =
                line.object() instanceof Smoother held ? held : line.context().smoother();
        if (given == null) {
            throw new IllegalArgumentException("the smoother is to be given together with the plan, but none was");
        }
        return given;
    }

    private static Smoother read(String text) {
        Matcher parts = PARTS.matcher(text.replaceFirst("^stabilised-", "stabilised "));
        String name = parts.matches()
                ? parts.group(2).replaceFirst("\\bsor$", "gauss-seidel").replace('-', ' ')
                : "";
        Smoother plain = PLAIN.stream()
                .filter(smoother -> name(smoother).replace('-', ' ').equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no smoother \"" + text + "\"; there are "
                        + PLAIN.stream().map(SmootherText::name).collect(Collectors.joining(", "))));
        Smoother tuned =
                parts.group(3) == null ? plain : with(plain, parts.group(3), PlanReader.number(parts.group(4)));
        if (parts.group(1) == null) {
            return tuned;
        }
        if (tuned instanceof GaussSeidel sweeps) {
            return sweeps.stabilised();
        }
        throw new IllegalArgumentException("only Gauss-Seidel can be stabilised, not " + plain);
    }

    private static String name(Smoother smoother) {
        return smoother.toString().replaceFirst(" \\(.*", "");
    }

    private static Smoother with(Smoother plain, String option, double value) {
        if (plain instanceof GaussSeidel sweeps && option.equals("omega")) {
            return sweeps.omega(value);
        } else if (plain instanceof Jacobi jacobi && option.equals("omega")) {
            return jacobi.omega(value);
        } else if (plain instanceof Richardson richardson && option.equals("step")) {
            return richardson.step(value);
        } else if (plain instanceof Chebyshev chebyshev && option.equals("degree") && value == (int) value) {
            return chebyshev.degree((int) value);
        } else if (plain instanceof IncompleteLu ilu && option.equals("drop tolerance")) {
            return ilu.dropTolerance(value);
        }
        throw new IllegalArgumentException("the smoother " + name(plain) + " cannot take the " + option + " " + value);
    }
}
