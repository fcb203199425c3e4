package io.github.vcycle.smoothing;

/** The directions of one sweep. */
enum Sweep {
    FORWARD,
    BACKWARD,
    SYMMETRIC;

    Sweep adjoint() {
        return this == SYMMETRIC ? this : this == FORWARD ? BACKWARD : FORWARD;
    }
}
