package io.github.vcycle.composite;

import io.github.vcycle.analysis.DiscreteGradient;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SmootherText;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.ArrayList;
import java.util.List;

/**
 * The auxiliary-space preconditioner for edge elements (Hiptmair and Xu 2007; Kolev and Vassilevski 2009). What the
 * smoother leaves is a gradient or a smooth vector field, and each of those is a problem on the vertices that a cycle
 * solves. The order is symmetric: smooth, gradients, the components of the vector fields together, gradients, smooth.
 *
 * @param gradients the method for the problem of the gradients
 * @param components that for each component of the vector fields; the last serves all further ones
 */
public record AuxiliarySpaces(Smoother smoother, Method gradients, List<Method> components) implements Method {
    public static final String NAME = "auxiliary spaces";

    private static final List<String> AXES = List.of("x component", "y component", "z component");

    /** Without conductivity Gᵀ·A·G is rounding error, so its diagonal gains this share of what has cancelled in it. */
    private static final double SHIFT = 1e-13;

    private static final double NOISE = 1e-15;

    /** The range of a matrix P, with a preconditioner M for Pᵀ·A·P, and the correction P·M·Pᵀ. */
    private record Space(String name, Preconditioner m, Operator correction) {}

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        DiscreteGradient gradient = a.hints().gradient;
        if (gradient == null) {
            throw new IllegalArgumentException(
                    "the auxiliary-space method needs the discrete gradient, but none was given");
        }
        gradient.requireFits(a.properties());
        CsrMatrix g = gradient.onFreeEdges(a.properties());
        List<Space> spaces = new ArrayList<>(List.of(space("gradients", a, g, gradients)));
        gradient.interpolations(g).forEachOrdered(p -> {
            int axis = spaces.size() - 1;
            spaces.add(space(AXES.get(axis), a, p, components.get(Math.min(axis, components.size() - 1))));
        });
        PlanNode plan = PlanNode.of(NAME).with("smoother", SmootherText.write(smoother));
        Linearity linearity = smoother.keepsSymmetry() ? Linearity.SYMMETRIC : Linearity.LINEAR;
        for (Space space : spaces) {
            plan = plan.with(space.name, space.m.plan());
            linearity = linearity.and(space.m.linearity());
        }
        List<Method> refreshing =
                spaces.stream().map(space -> Method.refreshing(space.m)).toList();
        Operator vectorFields =
                Operators.sum(spaces.stream().skip(1).map(Space::correction).toList());
        String title = "auxiliary spaces with " + smoother;
        Outline.Part[] parts = spaces.stream()
                .map(space -> new Outline.Part(space.name, space.m.outline(), false))
                .toArray(Outline.Part[]::new);
        return new Preconditioner(
                new Smoothed(
                        a.level(),
                        smoother,
                        List.of(spaces.get(0).correction, vectorFields, spaces.get(0).correction),
                        false),
                linearity,
                plan,
                Outline.of(a.matrix(), "auxiliary-space", title, title, parts),
                Findings.NONE,
                new AuxiliarySpaces(smoother, refreshing.get(0), refreshing.subList(1, refreshing.size()))::setUp);
    }

    private static Space space(String name, SystemMatrix a, CsrMatrix p, Method method) {
        CsrMatrix r = p.transpose();
        double[] size = DiscreteGradient.uncancelled(r, a.properties().diagonal());
        Preconditioner m = method.setUp(a.part(cleaned(a.matrix().galerkin(r, p), size), Hints.NONE));
        return new Space(name, m, Operators.chain(Operators.of(r), m.inverse(), Operators.of(p)));
    }

    /** Cancellation leaves a product that is neither symmetric nor free of entries that should be zero. */
    private static CsrMatrix cleaned(CsrMatrix product, double[] size) {
        double[] root = Vectors.of(size.length, v -> Math.sqrt(Math.abs(size[v])));
        return RowAssembly.build(size.length, Halos.of(product), product.nonzeros(), () -> (v, out) -> {
                    for (int k = product.start(v); k < product.end(v); k++) {
                        int w = product.column(k);
                        if (w < v && Math.abs(product.value(k)) > NOISE * root[v] * root[w]) {
                            out.append(w, product.value(k));
                        }
                    }
                    out.append(v, product.get(v, v) + SHIFT * size[v]);
                })
                .mirrored();
    }

    public static AuxiliarySpaces read(PlanReader lines) {
        return new AuxiliarySpaces(
                lines.find("smoother", SmootherText::read).orElse(GaussSeidel.symmetric()),
                lines.method("gradients"),
                AXES.stream().map(lines::method).toList());
    }
}
