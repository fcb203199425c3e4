import org.jspecify.annotations.NullMarked;

/** Algebraic multigrid for large sparse linear systems. */
@NullMarked
module io.github.vcycle {
    requires ch.randelshofer.fastdoubleparser;
    requires static com.fasterxml.jackson.core;
    requires static com.sun.jna;
    requires static commons.math3;
    requires static ejml.core;
    requires static hipparchus.core;
    requires static info.picocli;
    requires static java.desktop;
    requires static me.tongfei.progressbar;
    requires static mtj;
    requires static org.apache.commons.compress;
    requires static org.jfree.jfreechart;
    requires static org.jspecify;
    requires static VectorGraphics2D;

    exports io.github.vcycle;
    exports io.github.vcycle.coarsening;
    exports io.github.vcycle.coarsening.aggregation;
    exports io.github.vcycle.coarsening.classical;
    exports io.github.vcycle.coarsening.geometric;
    exports io.github.vcycle.complex;
    exports io.github.vcycle.distributed;
    exports io.github.vcycle.gallery;
    exports io.github.vcycle.interop.commonsmath;
    exports io.github.vcycle.interop.ejml;
    exports io.github.vcycle.interop.hipparchus;
    exports io.github.vcycle.interop.mtj;
    exports io.github.vcycle.io;
    exports io.github.vcycle.krylov;
    exports io.github.vcycle.multigrid;
    exports io.github.vcycle.smoothing;
    exports io.github.vcycle.sparse;
}
