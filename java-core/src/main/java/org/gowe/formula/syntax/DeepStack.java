package org.gowe.formula.syntax;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.gowe.math.Work;

/** Runs work that recurses over a user's formula on a thread of its own: an overflow of R's stack would end R. */
public final class DeepStack {
    private static final long BYTES = 32L << 20;

    private DeepStack() { }

    public static <T> T run(Callable<T> job) {
        Work work = Work.current();
        FutureTask<T> task = new FutureTask<>(job);
        Thread thread = new Thread(null, () -> {
            Work.serve(work);
            task.run();
        }, "gowe-translator", BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            work.await(thread);
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof StackOverflowError) {
                throw new IllegalArgumentException("the formula is too deeply nested to translate; simplify it", e);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        }
    }
}
