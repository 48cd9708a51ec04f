package org.gowe.formula;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.family.Family;
import org.gowe.family.Registry;

/** Any family by its id: a named one or a typed one, under any generators. */
public final class Families {
    /** Enough for any real session; it stops a stream of definitions from filling the heap. */
    private static final int MAX_KEPT = 200;
    private static final Map<String, Family> TYPED = new ConcurrentHashMap<>();

    private Families() { }

    public static Family of(String id) {
        int brace = id.indexOf('{');
        if (brace < 0) {
            return Registry.family(id);
        }
        Family family = TYPED.get(id);
        if (family == null) {
            int colon = id.indexOf(':');
            family = colon < 0 || colon > brace ? family(Definition.parse(id), false)
                : of(id.substring(colon + 1)).under(id.substring(0, colon), Registry.generator(id.substring(0, colon)));
            keep(id, family);
        }
        return family;
    }

    /** Throws {@link IllegalArgumentException} if the formula cannot be translated, or is not that of a law. */
    public static Family define(Definition definition) {
        Family family = family(definition, true);
        keep(family.id(), family);
        return family;
    }

    private static Family family(Definition definition, boolean checked) {
        return Family.of(definition.text(), definition.name(),
            DeepStack.run(() -> Audit.lawOf(new Translation(definition), checked)));
    }

    private static void keep(String id, Family family) {
        if (TYPED.size() >= MAX_KEPT) {
            TYPED.clear();
        }
        TYPED.put(id, family);
    }

    /** The names that a formula can call. */
    public static List<String> functions() {
        return Interpreter.functions();
    }
}
