package io.github.vcycle.direct;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/** Adds up the work of all threads, tells the caller's listener on the caller's thread, and heeds an interrupt. */
final class Progress {
    /** The listener hears of no smaller advance. */
    private static final double RESOLUTION = 1.0 / 256;

    private final Caller caller = Caller.current();
    private final DoubleConsumer listener;
    private final double total;
    private final DoubleAdder done = new DoubleAdder();
    private double reported;

    Progress(AssemblyTree tree, DoubleConsumer listener) {
        this.listener = listener;
        double sum = 0;
        for (int front = 0; front < tree.fronts(); front++) {
            sum += tree.work(front);
        }
        total = sum;
        caller.checkInterrupt();
    }

    /** The planned work of one attempt. */
    double total() {
        return total;
    }

    Step begin(double work, Front front) {
        return new Step(work, front);
    }

    /** Begins another attempt. The listener hears no more until it has passed the last. */
    void restart() {
        done.reset();
    }

    void finish() {
        listener.accept(1);
    }

    private void advance(double work) {
        done.add(work);
        caller.checkInterrupt();
        if (caller.isCurrent()) {
            double fraction = done.sum() / total;
            if (fraction >= reported + RESOLUTION && fraction < 1) {
                reported = fraction;
                listener.accept(fraction);
            }
        }
    }

    /** One front, which may be large enough to need reports on the way. */
    final class Step {
        private final double work;
        private final Front front;
        private double counted;

        private Step(double work, Front front) {
            this.work = work;
            this.front = front;
        }

        void update() {
            int size = front.size();
            double whole = EliminationTree.flops(size - front.firstCandidate, size);
            countUpTo(work * EliminationTree.flops(size - front.live, size) / whole);
        }

        void finish() {
            countUpTo(work);
        }

        private void countUpTo(double part) {
            advance(part - counted);
            counted = part;
        }
    }
}
