package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The portable route: static methods with only the types that Renjin converts, and no overloads.
 * Arguments and results are packed alike. The text holds the names and then every text value. The numbers hold how
 * many names there are, a length for each (n numbers as n, n texts as -1 - n), and then every numeric value. An
 * argument named "padding" is dropped; R adds it so that neither vector can be taken for a scalar.
 */
public final class Portable {
    private static final ThreadLocal<double[]> NUMBERS = new ThreadLocal<>();

    private Portable() { }

    /** Runs an operation and returns the text of its reply; {@link #numbers} gives the rest. */
    public static String[] call(String operation, String[] text, double[] numbers) {
        Map<String, Object> reply = Operations.run(operation, unpack(text, numbers), () -> false).values();
        List<String> replyText = new ArrayList<>(reply.keySet());
        DoubleStream.Builder lengths = DoubleStream.builder().add(reply.size());
        DoubleStream values = DoubleStream.empty();
        for (Object value : reply.values()) {
            if (value instanceof double[] found) {
                lengths.add(found.length);
                values = DoubleStream.concat(values, Arrays.stream(found));
            } else {
                lengths.add(-1 - ((String[]) value).length);
                Collections.addAll(replyText, (String[]) value);
            }
        }
        NUMBERS.set(DoubleStream.concat(lengths.build(), values).toArray());
        return replyText.toArray(new String[0]);
    }

    /** The numbers of this thread's last reply, which is then forgotten. */
    public static double[] numbers() {
        double[] numbers = NUMBERS.get();
        NUMBERS.remove();
        return numbers == null ? new double[] {0} : numbers;
    }

    private static Map<String, Object> unpack(String[] text, double[] numbers) {
        Map<String, Object> arguments = new HashMap<>();
        int count = (int) numbers[0];
        int nextText = count;
        int nextNumber = 1 + count;
        for (int i = 0; i < count; i++) {
            int length = (int) numbers[1 + i];
            if (length >= 0) {
                arguments.put(text[i], DoubleBuffer.wrap(numbers).slice(nextNumber, length));
                nextNumber += length;
            } else {
                arguments.put(text[i], Arrays.copyOfRange(text, nextText, nextText - 1 - length));
                nextText += -1 - length;
            }
        }
        arguments.remove("padding");
        return arguments;
    }
}
