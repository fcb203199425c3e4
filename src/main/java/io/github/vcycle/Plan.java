package io.github.vcycle;

import io.github.vcycle.choice.WrittenPlan;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanText;
import io.github.vcycle.sparse.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * The whole method of a solver as a tree: the Krylov method, the preconditioner, and the method of each of its parts.
 * Immutable. Its {@link #toString} is text that can be saved, edited at any line and {@linkplain #parse read} again; on the same
 * matrix, with the same hints, {@link Amg.Builder#plan} then gives the same bits.
 */
public final class Plan {
    final PlanNode lines;

    Plan(PlanNode lines) {
        this.lines = lines;
    }

    /**
     * {@return the plan that the text gives}
     *
     * @throws IllegalArgumentException for a line that is not understood, whose number the message gives
     */
    public static Plan parse(String text) {
        PlanNode lines = PlanText.read(Require.given("the text of the plan", text));
        WrittenPlan.check(lines);
        return new Plan(lines);
    }

    /** {@return whether the other plan has the same text} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plan plan && toString().equals(plan.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** {@return the text, which starts with the version of its format} */
    @Override
    public String toString() {
        return PlanText.write(lines);
    }
}
