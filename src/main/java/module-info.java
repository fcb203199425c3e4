import org.jspecify.annotations.NullMarked;

/** Algebraic multigrid for large sparse linear systems. */
@NullMarked
module io.github.vcycle {
    requires arpack.combined.all;
    requires ch.randelshofer.fastdoubleparser;
    requires static com.fasterxml.jackson.core;
    requires static info.picocli;
    requires static org.apache.commons.compress;
    requires static transitive org.jspecify;

    exports io.github.vcycle.gallery;
    exports io.github.vcycle.sparse;
}
