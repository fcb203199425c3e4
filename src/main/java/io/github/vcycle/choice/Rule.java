package io.github.vcycle.choice;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** A row of a table of rules: where it applies, and what it then proposes. */
public record Rule<T>(Predicate<Profile> applies, Function<Profile, T> proposal) {
    /** What the first row that applies proposes. */
    static <T> T first(List<Rule<T>> table, Profile profile) {
        for (Rule<T> rule : table) {
            if (rule.applies.test(profile)) {
                return rule.proposal.apply(profile);
            }
        }
        throw new IllegalStateException("the last row of a table must always apply");
    }
}
