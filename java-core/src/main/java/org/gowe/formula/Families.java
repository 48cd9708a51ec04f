package org.gowe.formula;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.family.Family;
import org.gowe.family.composite.Blends;
import org.gowe.family.registry.Registry;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.law.Definition;
import org.gowe.formula.law.LawAnalysis;
import org.gowe.formula.law.LawForms;
import org.gowe.formula.syntax.DeepStack;

/** Any family by its id: a named one, a typed one or a blend of any, under any generators. */
public final class Families {
    /** Enough for any real session; it stops a stream of definitions from filling the heap. */
    private static final int MAX_KEPT = 200;
    /** Soft, because a long formula takes megabytes and can always be translated again. */
    private static final Map<String, SoftReference<Family>> KEPT = new ConcurrentHashMap<>();

    private Families() { }

    public static Family of(String id) {
        if (id.indexOf('{') < 0 && id.indexOf('\'') < 0) {
            return Registry.family(id);
        }
        SoftReference<Family> kept = KEPT.get(id);
        Family family = kept == null ? null : kept.get();
        if (family == null) {
            family = id.startsWith("{") ? family(Definition.parse(id), false) : Blends.parse(id, Families::of);
            int colon = id.indexOf(':');
            family = family != null ? family : colon < 0 ? Registry.family(id)
                : Registry.under(id.substring(0, colon), of(id.substring(colon + 1)));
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
        Family baseline = definition.baseline().isEmpty() ? null : of(definition.baseline());
        return Family.of(definition.text(), definition.name(),
            DeepStack.run(() -> LawAnalysis.lawOf(new LawForms(definition, baseline), checked)));
    }

    private static void keep(String id, Family family) {
        if (KEPT.size() >= MAX_KEPT) {
            KEPT.clear();
        }
        KEPT.put(id, new SoftReference<>(family));
    }

    /** The names that a formula can call. */
    public static List<String> functions() {
        return Interpreter.functions();
    }
}
