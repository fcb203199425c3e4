package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.ElementAssembler;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * Topology optimisation of a plate twice as long as it is high, clamped at one end and loaded in the middle of the
 * other. An element of density ρ has the stiffness ρ³ (Bendsøe 1989). Sensitivities are filtered, and densities follow
 * the optimality criterion (Sigmund 2001). Elements and nodes are numbered up each column.
 */
final class Cantilever implements Simulation {
    private static final double POISSON = 0.3;
    private static final double VOLUME = 0.4;
    private static final double VOID = 1e-9;
    private static final double LEAST_DENSITY = 1e-3;
    private static final double MOVE = 0.2;
    private static final double[] UNIT_STIFFNESS = unitStiffness();

    private final int height;
    private final int length;
    private final double filterRadius;
    private final int[][] elements;

    Cantilever(int height) {
        if (height < 2) {
            throw new IllegalArgumentException("the cantilever must be at least 2 elements high, not " + height);
        }
        this.height = height;
        this.length = 2 * height;
        this.filterRadius = Math.max(1.5, height / 30.0);
        this.elements = new int[length * height][8];
        for (int e = 0; e < elements.length; e++) {
            for (int k = 0; k < 8; k++) {
                elements[e][k] = unknown(e / height + k / 4, e % height + k / 2 % 2, k % 2);
            }
        }
    }

    /** −1 at the clamped end. */
    private int unknown(int x, int y, int axis) {
        return x == 0 ? -1 : 2 * ((x - 1) * (height + 1) + y) + axis;
    }

    @Override
    public int rows() {
        return 2 * length * (height + 1);
    }

    @Override
    public Amg.Builder hints() {
        double[][] axes = new double[2][rows() / 2];
        Arrays.setAll(axes[0], node -> Math.floorDiv(node, height + 1) + 1);
        Arrays.setAll(axes[1], node -> node % (height + 1));
        return Amg.builder().coordinates(axes);
    }

    /** Returns the compliance of the last design that was solved. */
    @Override
    public double run(int steps, BiFunction<CsrMatrix, double[], double[]> solve) {
        ElementAssembler assembler = new ElementAssembler(rows(), elements);
        int tip = unknown(length, height / 2, 1);
        double[] load = new double[rows()];
        load[tip] = -1;
        double[] density = new double[elements.length];
        Arrays.fill(density, VOLUME);
        double compliance = Double.NaN;
        for (int k = 0; k < steps; k++) {
            double[] u = solve.apply(stiffness(assembler, density), load);
            compliance = -u[tip];
            density = improved(density, filtered(density, gains(density, u)));
        }
        return compliance;
    }

    private static CsrMatrix stiffness(ElementAssembler assembler, double[] density) {
        double[] block = new double[UNIT_STIFFNESS.length];
        for (int e = 0; e < density.length; e++) {
            double modulus = VOID + density[e] * density[e] * density[e];
            Arrays.setAll(block, k -> modulus * UNIT_STIFFNESS[k]);
            assembler.setMatrix(e, block);
        }
        return assembler.toMatrix();
    }

    /** How fast the compliance falls with each element's density: 3ρ²·uᵀ·k·u. */
    private double[] gains(double[] density, double[] u) {
        double[] gains = new double[density.length];
        for (int e = 0; e < gains.length; e++) {
            double energy = 0;
            for (int k = 0; k < UNIT_STIFFNESS.length; k++) {
                int i = elements[e][k / 8];
                int j = elements[e][k % 8];
                energy += i < 0 || j < 0 ? 0 : u[i] * UNIT_STIFFNESS[k] * u[j];
            }
            gains[e] = 3 * density[e] * density[e] * Math.max(0, energy);
        }
        return gains;
    }

    /** The mean of ρ·gain under a cone, over ρ, which keeps chequerboards out of the design. */
    private double[] filtered(double[] density, double[] gains) {
        int reach = (int) filterRadius;
        double[] filtered = new double[gains.length];
        for (int e = 0; e < gains.length; e++) {
            int x = e / height;
            int y = e % height;
            double sum = 0;
            double weights = 0;
            for (int i = Math.max(0, x - reach); i <= Math.min(length - 1, x + reach); i++) {
                for (int j = Math.max(0, y - reach); j <= Math.min(height - 1, y + reach); j++) {
                    double weight = Math.max(0, filterRadius - Math.sqrt((i - x) * (i - x) + (j - y) * (j - y)));
                    sum += weight * density[i * height + j] * gains[i * height + j];
                    weights += weight;
                }
            }
            filtered[e] = sum / weights / density[e];
        }
        return filtered;
    }

    /** ρ·√(gain/price) within the limits of a move, at the price of material that keeps the volume. */
    private static double[] improved(double[] density, double[] gains) {
        double[] next = new double[density.length];
        double cheap = 1e-30;
        double dear = 1e30;
        while (dear > (1 + 1e-9) * cheap) {
            double price = Math.sqrt(cheap * dear);
            Arrays.setAll(next, e -> limited(density[e], density[e] * Math.sqrt(gains[e] / price)));
            if (Arrays.stream(next).sum() > VOLUME * next.length) {
                cheap = price;
            } else {
                dear = price;
            }
        }
        return next;
    }

    private static double limited(double from, double to) {
        return Math.max(Math.max(LEAST_DENSITY, from - MOVE), Math.min(Math.min(1, from + MOVE), to));
    }

    /** A bilinear unit square in plane stress: λ·G + μ·Gᵀ + μ·trace(G)·I, with G(p, q) = ∫∂ₚφᵢ·∂_qφⱼ. */
    private static double[] unitStiffness() {
        double lambda = POISSON / (1 - POISSON * POISSON);
        double mu = 1 / (2 + 2 * POISSON);
        double[] entries = new double[64];
        Arrays.setAll(entries, k -> {
            int i = k / 16;
            int p = k / 8 % 2;
            int j = k % 8 / 2;
            int q = k % 2;
            double trace = p == q ? gradients(i, 0, j, 0) + gradients(i, 1, j, 1) : 0;
            return lambda * gradients(i, p, j, q) + mu * gradients(i, q, j, p) + mu * trace;
        });
        return entries;
    }

    private static double gradients(int i, int p, int j, int q) {
        double across = slope(i, 1 - p) == slope(j, 1 - p) ? 1 / 3.0 : 1 / 6.0;
        return slope(i, p) * slope(j, q) * (p == q ? across : 0.25);
    }

    /** The sign of the slope of a corner's shape function along an axis. */
    private static int slope(int corner, int axis) {
        return 2 * (axis == 0 ? corner / 2 : corner % 2) - 1;
    }
}
