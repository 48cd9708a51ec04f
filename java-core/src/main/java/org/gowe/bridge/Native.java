package org.gowe.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.gowe.family.Curve;
import org.gowe.family.Pointwise;
import org.gowe.formula.Families;
import org.gowe.math.Work;

/** The fast route: the entry points of the C shim, which passes R's own memory. Only R's thread calls them. */
public final class Native {
    private static final Curve[] CURVES = Curve.values();
    private static final BooleanSupplier R_INTERRUPTED = new BooleanSupplier() {
        @Override
        public boolean getAsBoolean() {
            return interrupted();
        }
    };

    /** Memory shared with the shim, where it copies short vectors so as not to make a buffer for each. */
    private static ByteBuffer shared;
    private static DoubleBuffer scratch;

    private Native() { }

    /** Every copy of the shim in a process gets the same memory. */
    static ByteBuffer share(int length) {
        if (shared == null) {
            shared = ByteBuffer.allocateDirect(length * Double.BYTES);
            scratch = doubles(shared);
        }
        return shared;
    }

    /** The shim registers this as it attaches. */
    private static native boolean interrupted();

    /** Each value is a {@link ByteBuffer} or a {@code String[]}. The result alternates names and values. */
    static Object[] call(String operation, String[] names, Object[] values) {
        Map<String, Object> arguments = new HashMap<>();
        for (int i = 0; i < names.length; i++) {
            if (values[i] != null) {
                arguments.put(names[i], values[i] instanceof ByteBuffer bytes ? doubles(bytes)
                    : recoded((String[]) values[i], StandardCharsets.ISO_8859_1, StandardCharsets.UTF_8));
            }
        }
        Map<String, Object> reply = Operations.run(operation, arguments, R_INTERRUPTED).values();
        Object[] flat = new Object[2 * reply.size()];
        int next = 0;
        for (Map.Entry<String, Object> entry : reply.entrySet()) {
            flat[next++] = entry.getKey();
            flat[next++] = entry.getValue() instanceof String[] texts
                ? recoded(texts, StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1) : entry.getValue();
        }
        return flat;
    }

    /** Text crosses the shim as UTF-8, a byte to a character: JNI's own encoding differs from it beyond 16 bits. */
    private static String[] recoded(String[] texts, Charset from, Charset to) {
        String[] recoded = new String[texts.length];
        for (int i = 0; i < texts.length; i++) {
            recoded[i] = new String(texts[i].getBytes(from), to);
        }
        return recoded;
    }

    /** The vectors are the parameters, the points and the result. Returns whether a NaN was produced. */
    static boolean pointwise(String family, int curve, ByteBuffer[] vectors, int threads) {
        DoubleBuffer[] arguments = new DoubleBuffer[vectors.length - 1];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = doubles(vectors[i]);
        }
        Work work = new Work(Request.threads(threads), R_INTERRUPTED);
        Work earlier = Work.serve(work);
        try {
            return Pointwise.fill(Families.of(family), CURVES[curve], arguments, doubles(vectors[arguments.length]),
                work);
        } finally {
            Work.serve(earlier);
        }
    }

    /** The same with the scratch memory holding one value of each parameter, the points, then the result. */
    static boolean pointwiseInScratch(String family, int curve, int parameters, int points) {
        DoubleBuffer[] arguments = new DoubleBuffer[parameters + 1];
        for (int i = 0; i <= parameters; i++) {
            arguments[i] = scratch.slice(i, i < parameters ? 1 : points);
        }
        return Pointwise.fill(Families.of(family), CURVES[curve], arguments,
            scratch.slice(parameters + points, points), null);
    }

    static String explain(Throwable failure) {
        return Operations.explain(failure);
    }

    private static DoubleBuffer doubles(ByteBuffer bytes) {
        return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }
}
