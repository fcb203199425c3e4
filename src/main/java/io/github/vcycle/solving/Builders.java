package io.github.vcycle.solving;

import io.github.vcycle.choice.Request;
import io.github.vcycle.sparse.internal.Require;
import java.util.function.Function;

/** Lets the project's other packages read the choices of an {@code Amg.Builder}, which its API does not show. */
public final class Builders {
    private static volatile Function<Object, Request> reader = builder -> Request.NOTHING;

    private Builders() {}

    /** The builder's class calls this as it is loaded, which is before there is one to read. */
    public static void readBy(Function<Object, Request> read) {
        reader = read;
    }

    public static Request request(Object builder) {
        return reader.apply(Require.given("the builder", builder));
    }
}
