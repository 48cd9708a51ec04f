package org.gowe.bridge;

import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * A job that needs values of a function in R. Java never calls R, so the job waits on a thread of its own: a reply asks
 * for some points, and R's next call tells their values.
 */
final class Dialogue {
    private static final Map<Integer, Dialogue> OPEN = new ConcurrentHashMap<>();
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final int id = COUNT.incrementAndGet();
    private final BlockingQueue<Reply> asked = new LinkedBlockingQueue<>();
    private final BlockingQueue<double[]> told = new LinkedBlockingQueue<>();
    private final Thread thread;

    /** Work with a means to ask for values. */
    interface Job {
        Reply run(Function<List<double[]>, double[]> valuesAt);
    }

    private Dialogue(Job job) {
        thread = new Thread(() -> asked.add(outcome(job)), "gowe-dialogue");
        thread.setDaemon(true);
    }

    /** The job's result, or else the points that it wants and the number under which to tell their values. */
    static Reply begin(Job job) {
        Dialogue dialogue = new Dialogue(job);
        OPEN.put(dialogue.id, dialogue);
        dialogue.thread.start();
        return next(dialogue.asked);
    }

    static Reply tell(int id, double[] values) {
        Dialogue dialogue = OPEN.get(id);
        dialogue.told.add(values);
        return next(dialogue.asked);
    }

    /** Ends a job whose values will never be told. */
    static void abandon(int id) {
        Dialogue dialogue = OPEN.get(id);
        if (dialogue != null) {
            dialogue.thread.interrupt();
        }
    }

    private Reply outcome(Job job) {
        try {
            return job.run(points -> {
                asked.add(new Reply().put("dialogue", id).putRows("wanted", points.toArray(new double[0][])));
                return next(told);
            });
        } catch (RuntimeException | Error e) {
            return Operations.failure(e);
        } finally {
            OPEN.remove(id);
        }
    }

    private static <T> T next(BlockingQueue<T> queue) {
        try {
            return queue.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
