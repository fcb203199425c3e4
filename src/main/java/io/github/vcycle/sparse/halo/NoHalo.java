package io.github.vcycle.sparse.halo;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Transposition;

/** The halo of a matrix that one process holds whole. */
public record NoHalo(int owned) implements Halo, Halo.RowExchange, Halo.Ownership {
    private static final double[] NO_GHOSTS = {};

    @Override
    public Ranks ranks() {
        return Ranks.SINGLE;
    }

    @Override
    public int size() {
        return owned;
    }

    @Override
    public long globalIndex(int column) {
        return column;
    }

    @Override
    public double[] extend(double[] values) {
        return values;
    }

    @Override
    public int[] extend(int[] values) {
        return values;
    }

    @Override
    public void collect(int[] values) {}

    @Override
    public void send(double[] values) {}

    @Override
    public double[] receive() {
        return NO_GHOSTS;
    }

    @Override
    public RowExchange rowExchange() {
        return this;
    }

    @Override
    public Ownership ownership() {
        return this;
    }

    @Override
    public CsrMatrix appendGhostRows(CsrMatrix m) {
        return m;
    }

    @Override
    public CsrMatrix transpose(CsrMatrix m) {
        return Transposition.of(m, new NoHalo(m.rows()));
    }

    @Override
    public CsrMatrix trim(CsrMatrix m) {
        return m;
    }

    @Override
    public Halo newSpace(int columns) {
        return new NoHalo(columns);
    }

    @Override
    public Halo times(int count) {
        return new NoHalo(Math.multiplyExact(owned, count));
    }

    @Override
    public Labels extendLabels(int[] label, Halo space) {
        return new Labels(label, space);
    }

    @Override
    public CsrMatrix concentrate(CsrMatrix m, int coarseSize) {
        return m;
    }

    @Override
    public double[] adopt(double[] values) {
        return values;
    }
}
