package org.gowe.math.ball;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Results that each row of a vector would compute again. Safe to share between threads. */
public final class Remembered<V> {
    private static final int MOST = 512;

    private final Map<List<Object>, V> known = new ConcurrentHashMap<>();

    public V get(Supplier<V> recipe, Object... key) {
        V value = known.get(List.of(key));
        if (value == null) {
            value = recipe.get();
            if (known.size() >= MOST) {
                known.clear();
            }
            known.put(List.of(key), value);
        }
        return value;
    }
}
