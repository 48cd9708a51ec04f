package org.gowe.math.kernel;

import java.util.Arrays;
import java.util.Optional;

/**
 * The kernels in use. Vector code is hundreds of times slower than scalar code until the JIT compiles it, so work
 * starts on the scalar kernels. Once there has been enough of it, a background thread exercises the vector kernels
 * and swaps in each one that has become fast. Both give the same bits, so the moment of the swap cannot be seen.
 */
public final class Kernels {
    private static final ScalarKernel[] SCALAR = ScalarKernel.values();
    private static final Kernel[] CURRENT = Arrays.copyOf(SCALAR, SCALAR.length, Kernel[].class);
    private static final Optional<Module> VECTOR_MODULE = ModuleLayer.boot().findModule("jdk.incubator.vector");
    /**
     * Operations on single values. Compiling the vector kernels takes a core for about a second, so it waits until the
     * scalar ones have had about that long: a short script then never pays for it.
     */
    private static final long WORK_BEFORE_WARM_UP = 800_000_000;
    private static final long PATIENCE_NANOS = 30_000_000_000L;
    private static final int TRIAL_LENGTH = 256;
    private static final double COMPILED_NANOS_PER_VALUE = 6;

    private static long work;
    private static volatile boolean started;
    private static volatile boolean finished;

    private Kernels() { }

    public static Kernel get(ScalarKernel kind) {
        return CURRENT[kind.ordinal()];
    }

    /** Counts work done. The count is not synchronised: it only has to grow. */
    public static void record(int operations) {
        if (!started) {
            work += operations;
            if (work > WORK_BEFORE_WARM_UP) {
                startWarmUp();
            }
        }
    }

    public static boolean vectorAvailable() {
        return VECTOR_MODULE.isPresent();
    }

    /** One of "unavailable", "idle", "warming" and "active". */
    public static String vectorState() {
        if (!vectorAvailable() || (finished && Arrays.equals(CURRENT, SCALAR))) {
            return "unavailable";
        }
        return finished ? "active" : started ? "warming" : "idle";
    }

    /** The vector kernels, in the order of {@link ScalarKernel}. */
    static Kernel[] vectorKernels() throws ClassNotFoundException {
        Kernels.class.getModule().addReads(VECTOR_MODULE.orElseThrow());
        return (Kernel[]) Class.forName("org.gowe.math.kernel.VectorKernel").getEnumConstants();
    }

    private static synchronized void startWarmUp() {
        if (!started && vectorAvailable()) {
            Thread thread = new Thread(Kernels::warmUp, "gowe-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        started = true;
    }

    private static void warmUp() {
        try {
            Kernel[] vector = vectorKernels();
            long deadline = System.nanoTime() + PATIENCE_NANOS;
            while (!swapInCompiled(vector) && System.nanoTime() < deadline) {
                Thread.sleep(2);
            }
        } catch (ClassNotFoundException | LinkageError | InterruptedException unusable) {
            // An incubating API may change with the JDK. The scalar kernels give the same answers.
            System.arraycopy(SCALAR, 0, CURRENT, 0, SCALAR.length);
        } finally {
            finished = true;
        }
    }

    private static boolean swapInCompiled(Kernel[] vector) {
        double[] out = new double[TRIAL_LENGTH];
        double[] in = new double[TRIAL_LENGTH];
        Arrays.fill(in, 1.5);
        boolean all = true;
        for (int k = 0; k < vector.length; k++) {
            if (CURRENT[k] instanceof ScalarKernel) {
                double nanos = nanosPerValue(vector[k], out, in);
                if (nanos < COMPILED_NANOS_PER_VALUE && nanos < 1.4 * nanosPerValue(SCALAR[k], out, in)) {
                    CURRENT[k] = vector[k];
                } else {
                    all = false;
                }
            }
        }
        return all;
    }

    private static double nanosPerValue(Kernel kernel, double[] out, double[] in) {
        // Calls count towards compilation more cheaply than iterations do.
        for (int call = 0; call < 100; call++) {
            kernel.run(out, in, in, in, 1, 2, Kernel.LANES * (1 + call % 3));
        }
        long best = Long.MAX_VALUE;
        for (int trial = 0; trial < 3; trial++) {
            long start = System.nanoTime();
            kernel.run(out, in, in, in, 1, 2, TRIAL_LENGTH);
            best = Math.min(best, System.nanoTime() - start);
        }
        return (double) best / TRIAL_LENGTH;
    }
}
