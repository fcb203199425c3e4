package io.github.vcycle.distributed;

import io.github.vcycle.parallel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranks as threads of this JVM. Calls that do not match fail instead of hanging, and traffic is counted. */
public final class ThreadRanks {
    private static final long TIMEOUT_SECONDS = 60;

    private final int size;
    private final List<BlockingQueue<long[]>> mailboxes;
    private final Call[] calls;
    private final CyclicBarrier barrier;
    private final AtomicReference<Throwable> firstFailure = new AtomicReference<>();
    private volatile List<Call> met = List.of();

    /** What each rank does. */
    @FunctionalInterface
    public interface Program<T> {
        T run(Rank world) throws Exception;
    }

    /** What one rank has sent to single ranks, and how many collective calls it has made. */
    public record Traffic(long messages, long bytes, long collectives) {
        public Traffic since(Traffic earlier) {
            return new Traffic(messages - earlier.messages, bytes - earlier.bytes, collectives - earlier.collectives);
        }
    }

    private record Call(String name, long[] words) {}

    private record Receipt(int from, long[] words) {}

    private ThreadRanks(int size) {
        this.size = size;
        mailboxes = Stream.<BlockingQueue<long[]>>generate(LinkedBlockingQueue::new)
                .limit((long) size * size)
                .toList();
        calls = new Call[size];
        barrier = new CyclicBarrier(size, () -> met = List.of(calls));
    }

    /** Every rank's result. Fails with the first failure of any. */
    public static <T> List<T> run(int size, Program<T> program) {
        ThreadRanks job = new ThreadRanks(size);
        List<CompletableFuture<T>> outcomes = job.launch(program);
        if (job.firstFailure.get() != null) {
            throw new AssertionError("one of " + size + " ranks failed", job.firstFailure.get());
        }
        if (!job.mailboxes.stream().allMatch(BlockingQueue::isEmpty)) {
            throw new AssertionError("a message was never received");
        }
        return outcomes.stream().map(CompletableFuture::join).toList();
    }

    /** What each rank threw: null for nothing, and a {@link CancellationException} if it was left waiting. */
    public static List<Throwable> failures(int size, Program<?> program) {
        return new ThreadRanks(size)
                .launch(program).stream()
                        .map(outcome ->
                                outcome.handle((result, failure) -> failure).join())
                        .toList();
    }

    private <T> List<CompletableFuture<T>> launch(Program<T> program) {
        List<CompletableFuture<T>> outcomes = new ArrayList<>();
        List<Thread> threads = new ArrayList<>();
        for (int rank = 0; rank < size; rank++) {
            Rank world = new Rank(rank);
            CompletableFuture<T> outcome = new CompletableFuture<>();
            outcomes.add(outcome);
            threads.add(new Thread(() -> Parallel.withThreads(1, () -> {
                try {
                    return outcome.complete(program.run(world));
                } catch (Exception | Error e) {
                    firstFailure.compareAndSet(null, e);
                    threads.forEach(Thread::interrupt);
                    return outcome.completeExceptionally(e);
                }
            })));
        }
        threads.forEach(Thread::start);
        outcomes.forEach(outcome -> outcome.handle((result, failure) -> true).join());
        return outcomes;
    }

    /** One thread's communicator. */
    public final class Rank implements Communicator {
        private final int rank;
        private final List<Receipt> expected = new ArrayList<>();
        private long messages;
        private long bytes;
        private long collectives;

        private Rank(int rank) {
            this.rank = rank;
        }

        public Traffic traffic() {
            return new Traffic(messages, bytes, collectives);
        }

        @Override
        public int rank() {
            return rank;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public void sum(double[] values) {
            long[] bits =
                    Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
            Arrays.fill(values, 0);
            for (long[] part : meet("sum of " + values.length, bits)) {
                Arrays.setAll(values, k -> values[k] + Double.longBitsToDouble(part[k]));
            }
        }

        @Override
        public long max(long value) {
            return meet("max", value).stream().mapToLong(part -> part[0]).max().orElseThrow();
        }

        @Override
        public long[] concatenate(long[] values) {
            return meet("concatenate", values).stream()
                    .flatMapToLong(Arrays::stream)
                    .toArray();
        }

        @Override
        public long[] allToAll(long[] values) {
            return meet("allToAll", values).stream()
                    .mapToLong(part -> part[rank])
                    .toArray();
        }

        private List<long[]> meet(String name, long... words) {
            collectives++;
            calls[rank] = new Call(name, words.clone());
            try {
                barrier.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException | BrokenBarrierException e) {
                throw new CancellationException("another rank failed");
            } catch (TimeoutException e) {
                throw new AssertionError("rank " + rank + " waited in vain in " + name, e);
            }
            List<Call> all = met;
            if (!IntStream.range(0, size).allMatch(other -> all.get(other).name.equals(name))) {
                throw new AssertionError("the ranks' calls differ: "
                        + all.stream().map(Call::name).toList());
            }
            return all.stream().map(Call::words).toList();
        }

        @Override
        public void send(int to, long[] words) {
            messages++;
            bytes += 8L * words.length;
            mailboxes.get(to * size + rank).add(words.clone());
        }

        @Override
        public void receive(int from, long[] words) {
            expected.add(new Receipt(from, words));
        }

        @Override
        public void await() {
            for (Receipt receipt : expected) {
                long[] message = take(receipt.from);
                if (message == null || message.length != receipt.words.length) {
                    throw new AssertionError("rank " + rank + " expected " + receipt.words.length + " words from rank "
                            + receipt.from + ", and got " + (message == null ? "none" : message.length));
                }
                System.arraycopy(message, 0, receipt.words, 0, message.length);
            }
            expected.clear();
        }

        private long[] take(int from) {
            try {
                return mailboxes.get(rank * size + from).poll(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                throw new CancellationException("another rank failed");
            }
        }
    }
}
