package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.multigrid.internal.Preconditioner;
import io.github.vcycle.solving.*;
import io.github.vcycle.sparse.*;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.List;
import java.util.stream.IntStream;

record Approximate(BlockOperator operator, double work, List<String> explanation) {
    static final Approximate NONE = new Approximate((x, y) -> {}, 0, List.of());

    static Approximate of(CsrMatrix a, Request request) {
      try {
        Request r = request.copy();
        r.direct = false;
        var m = ChosenMultigrid.of(a, r);
        var f = ChosenMultigrid.class.getDeclaredField("prepared"); f.setAccessible(true);
        Object prep = f.get(m);
        var g = prep.getClass().getDeclaredMethod("preconditioner"); g.setAccessible(true);
        var h = prep.getClass().getDeclaredMethod("iterationWork"); h.setAccessible(true);
        var pl = prep.getClass().getDeclaredMethod("plan"); pl.setAccessible(true);
        Preconditioner p = (Preconditioner) g.invoke(prep);
        var il = io.github.vcycle.sparse.halo.Global.isDistributed(a) ? null : p.interleaved().orElse(null);
        double[] in = new double[8 * a.rows()], out = new double[8 * a.rows()];
        return new Approximate((x, y) -> {
            if (il == null || x.length < 3) {
                IntStream.range(0, x.length).forEach(j -> p.apply(x[j], y[j]));
                return;
            }
            Interleaved.gather(x, in);
            il.apply(in, out);
            Interleaved.scatter(out, IntStream.range(0, x.length).toArray(), y);
        }, (Double) h.invoke(prep), List.of(pl.invoke(prep) + " " + (il != null) + " " + h.invoke(prep), m.toString()));
      } catch (ReflectiveOperationException e) { throw new IllegalStateException(e); }
    }
}
