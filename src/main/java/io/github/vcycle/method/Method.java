package io.github.vcycle.method;

/**
 * Plain data that turns a matrix into a preconditioner. A method may hold other methods for its parts, to any depth. Each
 * is a record with a static {@code read}, which understands the {@link PlanNode} that its preconditioner writes.
 */
@FunctionalInterface
public interface Method {
    Preconditioner setUp(SystemMatrix a);

    /** The method that sets this preconditioner up again for new values, keeping what it can. */
    static Method refreshing(Preconditioner m) {
        return m.refresher()::apply;
    }
}
