package io.github.vcycle.analysis;

import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.internal.Recipe;

/** A hierarchy to build and the Krylov method to run over it. */
public record Plan(Recipe recipe, Krylov krylov) {
    @Override
    public String toString() {
        String levels =
                recipe.maxLevels() == 1 ? "one level" : recipe.coarsening().toString();
        return levels + " with " + recipe.smoother() + (krylov == Krylov.NONE ? "" : " under " + krylov);
    }
}
