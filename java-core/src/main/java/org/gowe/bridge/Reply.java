package org.gowe.bridge;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named results for R: each a {@code double[]} or a {@code String[]}. Values put under one name make a column. */
final class Reply {
    private final Map<String, Object> values;
    private final String prefix;

    Reply() {
        this(new LinkedHashMap<>(), "");
    }

    private Reply(Map<String, Object> values, String prefix) {
        this.values = values;
        this.prefix = prefix;
    }

    /** A view whose names begin with a number and a colon, for one of several results that have the same fields. */
    Reply part(int number) {
        return new Reply(values, number + ":");
    }

    private String key(String name) {
        return prefix.isEmpty() ? name : prefix + name;
    }

    Reply put(String name, double... numbers) {
        double[] earlier = (double[]) values.putIfAbsent(key(name), numbers);
        if (earlier != null) {
            double[] joined = Arrays.copyOf(earlier, earlier.length + numbers.length);
            System.arraycopy(numbers, 0, joined, earlier.length, numbers.length);
            values.put(key(name), joined);
        }
        return this;
    }

    Reply put(String name, boolean flag) {
        return put(name, flag ? 1 : 0);
    }

    Reply put(String name, String... texts) {
        String[] earlier = (String[]) values.putIfAbsent(key(name), texts);
        if (earlier != null) {
            String[] joined = Arrays.copyOf(earlier, earlier.length + texts.length);
            System.arraycopy(texts, 0, joined, earlier.length, texts.length);
            values.put(key(name), joined);
        }
        return this;
    }

    /** Rows of equal length, one after another. */
    Reply putRows(String name, double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        double[] flat = new double[rows.length * width];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, flat, i * width, width);
        }
        return put(name, flat);
    }

    Map<String, Object> values() {
        return values;
    }
}
