package io.github.vcycle.method;

import io.github.vcycle.analysis.Equilibration;
import io.github.vcycle.analysis.FieldNodes;
import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * A square matrix for a method to work on, with what was said of it and what has been found out. The rules and the set-up
 * often need the same findings, so each is made once and remembered here.
 */
public final class SystemMatrix {
    private final CsrMatrix matrix;
    private final Lazy<MatrixProperties> properties;
    private final Lazy<LevelInfo> level;
    private final Hints hints;
    private final DirectLimits limits;
    private final Map<Object, Lazy<?>> derived = new ConcurrentHashMap<>();

    private SystemMatrix(
            CsrMatrix matrix,
            Supplier<MatrixProperties> properties,
            Supplier<LevelInfo> level,
            Hints hints,
            DirectLimits limits) {
        this.matrix = matrix;
        this.properties = new Lazy<>(properties);
        this.level = new Lazy<>(level);
        this.hints = hints;
        this.limits = limits;
    }

    public static SystemMatrix of(MatrixProperties properties, Hints hints, DirectLimits limits) {
        return new SystemMatrix(
                properties.matrix(), () -> properties, properties::level, hints.fitted(properties.matrix()), limits);
    }

    /** A block, a Schur complement or an auxiliary matrix that was formed from this one. */
    public SystemMatrix part(CsrMatrix block, Hints about) {
        return of(MatrixProperties.of(block), about, limits);
    }

    /** This matrix after a change of variables, which is read no further than its method needs. */
    public SystemMatrix changed(LevelInfo changed, Hints about) {
        return new SystemMatrix(
                changed.matrix(), () -> MatrixProperties.of(changed.matrix()), () -> changed, about, limits);
    }

    public SystemMatrix with(Hints others) {
        return new SystemMatrix(matrix, properties, level, others, limits);
    }

    /** Without stored zeros. */
    public CsrMatrix matrix() {
        return matrix;
    }

    public MatrixProperties properties() {
        return properties.get();
    }

    /** The matrix as a level of single unknowns. */
    public LevelInfo level() {
        return level.get();
    }

    public Hints hints() {
        return hints;
    }

    public DirectLimits limits() {
        return limits;
    }

    public RowSample sample() {
        return derived(RowSample.class, () -> new RowSample(matrix));
    }

    public Traits traits(int blockSize) {
        return derived(List.of(Traits.class, blockSize), () -> Traits.of(properties(), sample(), blockSize));
    }

    /** The fields that were given, or else those that can be found. */
    public Optional<Fields> fields() {
        int[] given = hints.fields;
        return derived(Fields.class, () -> given == null ? foundFields() : Optional.of(Fields.given(matrix, given)));
    }

    private Optional<Fields> foundFields() {
        boolean onNodes = !properties().mayBeDefinite() && hints.complex == null;
        return (onNodes ? FieldNodes.find(matrix) : Optional.<Fields>empty()).or(() -> Fields.find(properties()));
    }

    /** The nodes that all fields live on, if they do. */
    public Optional<FieldNodes> fieldNodes() {
        return derived(FieldNodes.class, () -> fields().flatMap(fields -> FieldNodes.of(matrix, fields)));
    }

    /** See {@link Equilibration#units}. */
    public double[] units() {
        return derived(Equilibration.class, () -> Equilibration.units(properties()));
    }

    /** The symbolic phase of its factorisation. */
    public Factorisation factorisation() {
        return derived(Factorisation.class, () -> Factorisation.of(matrix, level().isSymmetric()));
    }

    /** What the maker gives when this key is first asked for. A key must always go with the same type. */
    @SuppressWarnings("unchecked")
    public <T> T derived(Object key, Supplier<T> maker) {
        return (T) derived.computeIfAbsent(key, absent -> new Lazy<>(maker)).get();
    }

    /** Lets go of all that was remembered. */
    public void forget() {
        derived.clear();
    }
}
