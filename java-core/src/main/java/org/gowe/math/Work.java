package org.gowe.math;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** One job's threads, and the means to stop it. Only the thread that made it asks whether to stop. */
public final class Work {
    private static final long POLL_NANOS = 50_000_000;
    private static final long SPIN_NANOS = 200_000;
    private static final int ROWS_PER_TASK = 16_384;
    private static final ThreadLocal<Work> CURRENT = new ThreadLocal<>();

    private final int threads;
    private final BooleanSupplier stopRequested;
    private final Thread owner = Thread.currentThread();
    private final AtomicBoolean spread = new AtomicBoolean();
    private long nextPoll = System.nanoTime() + POLL_NANOS;
    private volatile boolean cancelled;

    public Work(int threads, BooleanSupplier stopRequested) {
        this.threads = threads;
        this.stopRequested = stopRequested;
    }

    /** Work that stops when the calling thread is interrupted. */
    public static Work on(int threads) {
        return new Work(threads, Thread.currentThread()::isInterrupted);
    }

    public static Work onAllCores() {
        return on(Runtime.getRuntime().availableProcessors());
    }

    /** The job that this thread serves, for long steps that are too deep to be handed it. */
    public static Work current() {
        Work work = CURRENT.get();
        if (work == null) {
            work = on(1);
            work.nextPoll -= 2 * POLL_NANOS;
        }
        return work;
    }

    /** Makes a job the {@link #current} one of this thread, and returns the one to put back. Either may be null. */
    public static Work serve(Work work) {
        Work earlier = CURRENT.get();
        CURRENT.set(work);
        return earlier;
    }

    /** Throws {@link CancellationException} once a stop has been requested. */
    public void checkpoint() {
        poll();
        if (cancelled) {
            throw new CancellationException("interrupted");
        }
    }

    /** Waits for a thread that serves this job, and meanwhile asks whether to stop it. */
    public void await(Thread thread) throws InterruptedException {
        try {
            while (thread.isAlive()) {
                thread.join(POLL_NANOS / 1_000_000);
                poll();
            }
        } finally {
            if (thread.isAlive()) {
                cancelled = true;
            }
        }
    }

    private void poll() {
        if (owner.equals(Thread.currentThread()) && !cancelled && System.nanoTime() - nextPoll > 0) {
            cancelled = stopRequested.getAsBoolean();
            nextPoll = System.nanoTime() + POLL_NANOS;
        }
    }

    /** Runs tasks 0 to count - 1, and returns only when none is running. A nested call stays on its thread. */
    public void forEach(int count, IntConsumer task) {
        if (threads < 2 || count < 2 || spread.get() || !spread.compareAndSet(false, true)) {
            for (int i = 0; i < count; i++) {
                checkpoint();
                task.accept(i);
            }
            return;
        }
        Batch batch = new Batch(count, task);
        try {
            for (int helper = 1; helper < Math.min(threads, count); helper++) {
                Pool.THREADS.execute(batch);
            }
        } finally {
            batch.run();
            batch.await();
            spread.set(false);
        }
        batch.rethrow();
    }

    /** Work on the rows in [from, to). */
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Covers the rows in tasks large enough to be worth a thread. */
    public void forEachRange(int rows, RangeTask task) {
        forEach((rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
            i -> task.run(i * ROWS_PER_TASK, Math.min(rows, (i + 1) * ROWS_PER_TASK)));
    }

    /** Sets each element from its index. */
    public void setAll(double[] values, IntToDoubleFunction value) {
        forEachRange(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = value.applyAsDouble(i);
            }
        });
    }

    private final class Batch implements Runnable {
        private final int count;
        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger running = new AtomicInteger();
        private final AtomicReference<Throwable> failure = new AtomicReference<>();

        Batch(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            running.incrementAndGet();
            Work earlier = serve(Work.this);
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    checkpoint();
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            } finally {
                serve(earlier);
                running.decrementAndGet();
                LockSupport.unpark(caller);
            }
        }

        void await() {
            long start = System.nanoTime();
            while (running.get() > 0) {
                if (System.nanoTime() - start < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(POLL_NANOS);
                    poll();
                }
            }
        }

        void rethrow() {
            if (failure.get() instanceof RuntimeException e) {
                throw e;
            }
            if (failure.get() instanceof Error e) {
                throw e;
            }
            checkpoint();
        }
    }

    private static final class Pool {
        static final Executor THREADS = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "gowe-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}
