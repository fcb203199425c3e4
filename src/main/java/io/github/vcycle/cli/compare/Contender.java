package io.github.vcycle.cli.compare;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.choice.Request;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.cli.storage.GivenHints;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Restriction;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.coarsening.geometric.NestedMeshes;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.OrderedGaussSeidel;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.solving.LinearSolver;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A method in the comparison. Even a smoother alone is a {@link Solver}, with one level, so that all share the same
 * kernels, the same test of convergence and the same treatment of a singular matrix.
 *
 * @param label the name of its row, which is the same at every size
 * @param method its coarsening or smoother
 */
record Contender(String label, String method, Amg.Builder builder) {
    private static final Amg.Builder CYCLES = Amg.builder().fallback(false).krylov(Krylov.NONE);

    private static final List<Krylov> ACCELERATORS =
            List.of(Krylov.CG, Krylov.MINRES, Krylov.GMRES, Krylov.FGMRES, Krylov.BICGSTAB);

    /** Every method that applies, from the simplest on. Refuses a matrix to which none does, and hints that do not fit. */
    static List<Contender> all(Problem problem, GivenHints hints) {
        Optional<Coarsening> geometry = geometry(problem);
        geometry.ifPresent(coarsening -> coarsening.requireFits(problem.matrix()));
        SystemMatrix matrix = Driver.forMethods(problem.matrix(), Request.NOTHING);
        MatrixProperties properties = matrix.properties();
        Amg.Builder informed = hints.applyTo(CYCLES, problem);
        Hints known = Builders.request(informed).hints;
        boolean hasParts = known.fields != null || known.gradient != null;
        Contender direct = new Contender(
                "direct", "direct", hints.applyTo(Amg.builder(), problem).direct(true));
        if (properties.zeroDiagonal().isPresent()) {
            List<Contender> all = new ArrayList<>();
            if (hasParts || Fields.find(properties).isPresent()) {
                all.addAll(composite(problem.matrix(), properties, informed));
            }
            all.add(direct);
            return all;
        }
        Krylov krylov = properties.mayBeDefinite() ? Krylov.CG : Krylov.GMRES;
        // With fields or a gradient, what is said of nodes is about a part of the matrix.
        Amg.Builder classical =
                (hasParts ? CYCLES : hints.withoutModes(CYCLES, problem)).coarsening(Classical.defaults());
        Amg.Builder aggregation = (hasParts ? CYCLES : informed).coarsening(Aggregation.defaults());

        List<Contender> all = new ArrayList<>(oneLevel(properties, krylov, aggregation));
        geometry.map(CYCLES::coarsening).ifPresent(geometric -> {
            all.add(new Contender("geometric V", "geometric", geometric));
            all.add(new Contender("geometric W", "geometric", geometric.cycle(Cycle.W)));
            all.add(new Contender("geometric FMG", "geometric", geometric.fullMultigrid(true)));
            all.add(new Contender("geometric + " + krylov.name(), "geometric", geometric.krylov(krylov)));
        });
        all.add(new Contender("classical V", "classical", classical));
        all.add(new Contender("classical + " + krylov.name(), "classical", classical.krylov(krylov)));
        all.add(new Contender("aggregation V", "aggregation", aggregation));
        all.add(new Contender("aggregation + " + krylov.name(), "aggregation", aggregation.krylov(krylov)));
        all.addAll(specialised(properties, classical.krylov(krylov), aggregation.krylov(krylov), krylov));
        if (hasParts) {
            all.addAll(composite(problem.matrix(), properties, informed));
        } else {
            String name = known.hasModes() ? "aggregation" : "classical";
            accelerators(properties)
                    .filter(other -> other != krylov)
                    .map(other -> new Contender(
                            name + " + " + spelled(other),
                            name,
                            (known.hasModes() ? aggregation : classical).krylov(other)))
                    .forEach(all::add);
        }
        if (matrix.factorisation().refusal(matrix.limits()).isEmpty()) {
            all.add(direct);
        }
        return all;
    }

    /** The Krylov methods that can take the matrix. */
    private static Stream<Krylov> accelerators(MatrixProperties properties) {
        return ACCELERATORS.stream()
                .filter(krylov -> krylov != Krylov.CG || properties.mayBeDefinite())
                .filter(krylov -> krylov != Krylov.MINRES || properties.symmetric());
    }

    private static String spelled(Krylov krylov) {
        return krylov == Krylov.BICGSTAB ? "BiCGStab" : krylov.name();
    }

    /** Each Krylov method over the first preconditioner that the rules propose for it, from the fields or the gradient. */
    private static List<Contender> composite(CsrMatrix a, MatrixProperties properties, Amg.Builder informed) {
        List<Contender> all = new ArrayList<>();
        for (Krylov krylov : accelerators(properties).toList()) {
            Amg.Builder builder = informed.direct(false).krylov(krylov);
            try {
                String name = Driver.of(a, Builders.request(builder)).outline().name();
                String label = Set.of("classical", "aggregation").contains(name) ? name + " with hints" : name;
                all.add(new Contender(label + " + " + spelled(krylov), name, builder));
            } catch (IllegalArgumentException refusal) {
                // These two need a symmetric preconditioner, and not every system has one.
                if (krylov != Krylov.CG && krylov != Krylov.MINRES) {
                    throw refusal;
                }
            }
        }
        return all;
    }

    /** The K-cycle, and the methods that differ from those above only with positive couplings or with convection. */
    private static List<Contender> specialised(
            MatrixProperties properties, Amg.Builder classical, Amg.Builder aggregation, Krylov krylov) {
        String under = " + " + krylov.name();
        List<Contender> all =
                new ArrayList<>(List.of(new Contender("K-cycle" + under, "aggregation", aggregation.cycle(Cycle.K))));
        if (new RowSample(properties.matrix()).positiveShare() > 0) {
            for (Strength measure : List.of(Strength.NET, Strength.EVOLUTION)) {
                Classical coarsening =
                        Classical.defaults().measure(measure).strength(measure == Strength.NET ? 0.25 : 0.5);
                all.add(new Contender(
                        Words.of(measure) + " strength" + under, "classical", classical.coarsening(coarsening)));
            }
        }
        if (!properties.symmetric()) {
            Amg.Builder air = classical.coarsening(
                    Classical.defaults().restriction(Restriction.AIR).interpolation(Interpolation.DIRECT));
            all.add(new Contender(
                    "AIR" + under,
                    "classical",
                    air.smoother(GaussSeidel.symmetric().stabilised())));
            all.add(new Contender("AIR, F-C" + under, "classical", air.smoother(OrderedGaussSeidel.fineThenCoarse())));
            all.add(new Contender(
                    "downwind" + under,
                    "downwind",
                    alone(OrderedGaussSeidel.downwind()).krylov(krylov)));
        }
        return all;
    }

    private static List<Contender> oneLevel(MatrixProperties properties, Krylov krylov, Amg.Builder multigrid) {
        Optional<Overrelaxation> best = krylov == Krylov.CG
                ? Overrelaxation.of(properties, multigrid.krylov(krylov).solver(properties.matrix()))
                : Optional.empty();
        // A forward sweep and then a backward one.
        Smoother ssor =
                GaussSeidel.defaults().omega(best.map(Overrelaxation::ssor).orElse(1.0));

        List<Contender> all = new ArrayList<>();
        all.add(new Contender("Jacobi", "jacobi", alone(Jacobi.defaults().omega(1))));
        all.add(new Contender("Gauss-Seidel", "gauss-seidel", alone(GaussSeidel.forward())));
        best.ifPresent(omega -> all.add(
                new Contender("optimal SOR", "sor", alone(GaussSeidel.forward().omega(omega.sor())))));
        // Richardson's sweep from zero is a multiple of the identity, which changes nothing in a Krylov method.
        all.add(new Contender(
                krylov.name(), "none", alone(Richardson.defaults()).krylov(krylov)));
        all.add(new Contender(
                "SSOR + " + krylov.name(), "ssor", alone(ssor).sweeps(1, 1).krylov(krylov)));
        return all;
    }

    private static Amg.Builder alone(Smoother smoother) {
        return CYCLES.maxLevels(1).smoother(smoother).sweeps(1, 0);
    }

    private static Optional<Coarsening> geometry(Problem problem) {
        int[] sides = problem.grid();
        return sides != null
                ? Optional.of(Geometric.on(Grid.of(sides)))
                : Optional.ofNullable(problem.parents()).map(NestedMeshes::of);
    }

    /** The solver's own account, less the coarsening that a single level never uses. */
    List<String> explanation(LinearSolver solver) {
        boolean coarsens = method.equals(solver.outline().name());
        return solver.explanation().stream()
                .filter(line -> coarsens || !line.startsWith("method"))
                .toList();
    }
}
