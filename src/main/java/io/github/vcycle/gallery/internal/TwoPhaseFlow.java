package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;
import java.util.function.LongToDoubleFunction;

/**
 * A Newton step of a fully implicit waterflood (Aziz and Settari 1979), in metres, pascals and seconds. Each cell
 * balances the volume of water and then of oil, and its unknowns are the changes of pressure and of water saturation.
 * A face carries T·λ·(Φᵢ − Φⱼ) of a phase, with the mobility λ of the cell whose potential Φ is higher. Two vertical wells
 * in opposite corners are held at their pressures. Pressures are relative to a column at rest of the mean density.
 */
public final class TwoPhaseFlow implements FieldRule {
    public static final double DAY = 86_400;

    private static final double WIDTH = 300;
    private static final double THICKNESS = 30;
    private static final double POROSITY = 0.2;
    private static final double COMPRESSIBILITY = 1e-9;
    private static final double MEDIAN_PERMEABILITY = 1e-13;
    private static final double VERTICAL_RATIO = 0.1;
    private static final double DECADES = 2.5;
    private static final int PATCHES = 10;
    private static final double WELL_RADIUS = 0.1;
    private static final double INJECTOR = 3e7;
    private static final double PRODUCER = 1e7;

    private static final int WATER = 0;
    private static final double[] VISCOSITY = {1e-3, 4e-3};

    /** Gravity times the excess of each phase's density over the mean. */
    private static final double[] WEIGHT = {9.81 * 100, -9.81 * 100};

    private final int side;
    private final double seconds;
    private final Noise noise;
    private final LongToDoubleFunction change;
    private final Lattice cells;
    private final Lattice corners = Lattice.of(PATCHES + 1, PATCHES + 1, PATCHES + 1);

    /** A cell's rock and its state at the iterate. */
    private record Cell(long index, double height, double permeability, double pressure, double water) {
        double saturation(int phase) {
            return phase == WATER ? water : 1 - water;
        }

        double potential(int phase) {
            return pressure + WEIGHT[phase] * height;
        }

        /** Relative permeabilities are quadratic. */
        double mobility(int phase) {
            return saturation(phase) * saturation(phase) / VISCOSITY[phase];
        }

        /** The derivative of the mobility by the saturation of water. */
        double slope(int phase) {
            return (phase == WATER ? 2 : -2) * saturation(phase) / VISCOSITY[phase];
        }
    }

    /** The first Newton step, whose iterate is the state at the start of the time step. */
    public TwoPhaseFlow(int side, double seconds, long seed) {
        this(side, seconds, seed, unknown -> 0);
    }

    /** A later one, after each unknown has changed by so much. */
    TwoPhaseFlow(int side, double seconds, long seed, LongToDoubleFunction change) {
        this.side = Require.atLeast("the number of cells along a side", side, 2);
        this.seconds = Require.positive("the time step", seconds);
        this.noise = new Noise(seed);
        this.change = change;
        this.cells = Lattice.of(side, side, side);
    }

    @Override
    public long rows() {
        return 2 * cells.points();
    }

    @Override
    public int longestRow() {
        return 14;
    }

    @Override
    public int field(long row) {
        return (int) (row % 2);
    }

    @Override
    public void write(long row, RowSink sink) {
        SortedRow derivatives = new SortedRow(longestRow());
        balance(row, derivatives);
        derivatives.emit(row, sink);
    }

    @Override
    public double load(long row) {
        return -balance(row, new SortedRow(longestRow()));
    }

    /** The rate at which a phase gathers in a cell and leaves it, which should be zero. Adds its derivatives. */
    private double balance(long row, SortedRow derivatives) {
        int phase = field(row);
        Cell here = cell(row / 2);
        long[] point = cells.point(here.index());
        double sum = accumulation(here, phase, derivatives) + well(here, point, phase, derivatives);
        for (int k = 0; k < 6; k++) {
            int axis = k / 2;
            int step = 2 * (k % 2) - 1;
            if (point[axis] + step >= 0 && point[axis] + step < side) {
                sum += flux(here, cell(here.index() + step * cells.stride(axis)), axis, phase, derivatives);
            }
        }
        return sum;
    }

    /** The pores swell with the pressure. */
    private double accumulation(Cell cell, int phase, SortedRow derivatives) {
        double pores = POROSITY * WIDTH * WIDTH * THICKNESS / side / side / side / seconds;
        double swelling = COMPRESSIBILITY * change.applyAsDouble(2 * cell.index());
        double sign = phase == WATER ? 1 : -1;
        derivatives.add(2 * cell.index(), pores * COMPRESSIBILITY * cell.saturation(phase));
        derivatives.add(2 * cell.index() + 1, pores * (1 + swelling) * sign);
        return pores * (swelling * cell.saturation(phase) + sign * change.applyAsDouble(2 * cell.index() + 1));
    }

    private double flux(Cell from, Cell to, int axis, int phase, SortedRow derivatives) {
        double areaOverDistance = (axis == 2 ? VERTICAL_RATIO * WIDTH * WIDTH / THICKNESS : THICKNESS) / side;
        double transmissibility = areaOverDistance * 2 / (1 / from.permeability() + 1 / to.permeability());
        double drop = from.potential(phase) - to.potential(phase);
        Cell upwind = drop >= 0 ? from : to;
        double conductance = transmissibility * upwind.mobility(phase);
        derivatives.add(2 * from.index(), conductance);
        derivatives.add(2 * to.index(), -conductance);
        derivatives.add(2 * upwind.index() + 1, transmissibility * upwind.slope(phase) * drop);
        return conductance * drop;
    }

    /** Radial flow through a quarter circle, between the well in the corner and the centre of the cell. */
    private double well(Cell cell, long[] point, int phase, SortedRow derivatives) {
        boolean injects = point[0] == 0 && point[1] == 0 && phase == WATER;
        if (!injects && (point[0] < side - 1 || point[1] < side - 1)) {
            return 0;
        }
        double index = Math.PI / 2 * cell.permeability() * THICKNESS / side / logRadius(0.5 / side, 0.5 / side);
        double drop = cell.pressure() - (injects ? INJECTOR : PRODUCER);
        double conductance = index * (injects ? 1 / VISCOSITY[WATER] : cell.mobility(phase));
        derivatives.add(2 * cell.index(), conductance);
        derivatives.add(2 * cell.index() + 1, injects ? 0 : index * cell.slope(phase) * drop);
        return conductance * drop;
    }

    /** The step starts from the pressure of two wells in uniform rock, with a front halfway between them. */
    private Cell cell(long index) {
        long[] point = cells.point(index);
        double x = ((double) point[0] + 0.5) / side;
        double y = ((double) point[1] + 0.5) / side;
        double z = ((double) point[2] + 0.5) / side;
        double towardsInjector = (logRadius(1 - x, 1 - y) - logRadius(x, y)) / logRadius(1, 1);
        double pressure = (INJECTOR + PRODUCER + (INJECTOR - PRODUCER) * towardsInjector) / 2;
        double behindFront = 20 * (0.7 - Math.sqrt(x * x + y * y));
        double water = 0.5 + 0.35 * behindFront / Math.sqrt(1 + behindFront * behindFront);
        return new Cell(
                index,
                z * THICKNESS,
                permeability(x * PATCHES, y * PATCHES, z * PATCHES),
                pressure + change.applyAsDouble(2 * index),
                water + change.applyAsDouble(2 * index + 1));
    }

    /** The logarithm, in radii of a well, of the distance from its axis to a point so many widths from its wall. */
    private static double logRadius(double x, double y) {
        return StrictMath.log(1 + WIDTH * Math.sqrt(x * x + y * y) / WELL_RADIUS);
    }

    /** Its logarithm is trilinear between random values at the corners of patches, so every grid sees the same rock. */
    private double permeability(double x, double y, double z) {
        double exponent = 0;
        for (int corner = 0; corner < 8; corner++) {
            int i = (int) x + corner % 2;
            int j = (int) y + corner / 2 % 2;
            int k = (int) z + corner / 4;
            double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
            exponent += weight * noise.within(DECADES, corners.index(i, j, k));
        }
        return MEDIAN_PERMEABILITY * StrictMath.pow(10, exponent);
    }
}
