package io.github.vcycle.parallel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Workspaces that are made once and reused, so that an immutable solver can serve several threads at a time. */
public final class Pool<T> {
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<T> maker;

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Lends a workspace, holding whatever its last user left in it. */
    public void use(Consumer<T> user) {
        T workspace = idle.poll();
        workspace = workspace == null ? maker.get() : workspace;
        user.accept(workspace);
        idle.add(workspace);
    }
}
