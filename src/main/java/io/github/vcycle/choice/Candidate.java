package io.github.vcycle.choice;

import io.github.vcycle.method.Method;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * A method that a rule proposes, and that is not set up yet.
 *
 * @param reasons why, for each subject of the explanation
 * @param work what its set-up and the expected solves take, given the work to beat; a larger figure need not be exact
 * @param setUpWork what is lost if it is set up and then given up
 * @param restart the restart length if it calls for GMRES, and otherwise zero
 * @param refusal why it cannot run, if so
 */
public record Candidate(
        Method method,
        Map<String, String> reasons,
        Confidence confidence,
        DoubleUnaryOperator work,
        double setUpWork,
        int restart,
        Supplier<Optional<String>> refusal) {
    /** How sure it is to work. */
    public enum Confidence {
        /** It finishes in a step or two. */
        EXACT,
        /** It is known to work on such a matrix, so it needs no trial. */
        TRUSTED,
        /** It is as good as trusted, and nothing else is worth pricing: it has worked on the last matrix, or always does quickly. */
        PREFERRED,
        /** A short trial shows its rate. */
        LIKELY,
        /** It is cheap enough to try first, but slows down as it goes, so its trial has to gain several digits. */
        SPECULATIVE
    }

    /** One that is likely to work with the usual effort of its kind. */
    public static Candidate of(Method method, String reason, Work.Effort effort, Profile profile) {
        double half = effort.passes * Work.pass(profile.a().matrix()) / 2;
        return of(method, reason, half, half * profile.request().usualSolves());
    }

    static Candidate of(Method method, String reason, double setUp, double solves) {
        return new Candidate(
                method,
                Map.of("method", reason),
                Confidence.LIKELY,
                toBeat -> setUp + solves,
                setUp,
                0,
                Optional::empty);
    }

    public Candidate with(Confidence other) {
        return new Candidate(method, reasons, other, work, setUpWork, restart, refusal);
    }

    /** The same, having worked on the last of a sequence of matrices. */
    public Candidate proven() {
        return confidence == Confidence.SPECULATIVE || isExact() ? this : with(Confidence.PREFERRED);
    }

    public boolean needsTrial() {
        return confidence == Confidence.LIKELY || confidence == Confidence.SPECULATIVE;
    }

    Candidate because(Map<String, String> others) {
        return new Candidate(method, others, confidence, work, setUpWork, restart, refusal);
    }

    Candidate underGmres(int length) {
        return new Candidate(method, reasons, confidence, work, setUpWork, length, refusal);
    }

    public boolean isExact() {
        return confidence == Confidence.EXACT;
    }

    public double work(double toBeat) {
        return work.applyAsDouble(toBeat);
    }

    /** Sets the method up, with the reasons and these warnings in its outline. */
    public Preconditioner setUp(SystemMatrix a, List<String> warnings) {
        Map<String, String> why = reasons;
        return method.setUp(a).described(outline -> outline.because(why, warnings));
    }
}
