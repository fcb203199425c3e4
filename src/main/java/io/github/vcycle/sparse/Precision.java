package io.github.vcycle.sparse;

/** How a hierarchy stores its matrices. Vectors, arithmetic and the residual that decides convergence are double. */
public enum Precision {
    /** Entries are stored as {@code float}, where its range allows, so a cycle moves fewer bytes. */
    MIXED,
    /** Entries are stored as {@code double}. */
    DOUBLE
}
