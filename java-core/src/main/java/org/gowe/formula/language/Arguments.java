package org.gowe.formula.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The arguments of one call, matched as R matches them: by name, and then by position. */
final class Arguments {
    private final String function;
    private final List<String> labels = new ArrayList<>();
    private final List<FormVector> values = new ArrayList<>();

    Arguments(String function) {
        this.function = function;
    }

    void add(String label, FormVector value) {
        labels.add(label);
        values.add(value);
    }

    /** Takes out a named logical argument. */
    boolean flag(String name, boolean byDefault) {
        int at = labels.indexOf(name);
        if (at < 0) {
            return byDefault;
        }
        labels.remove(at);
        FormVector value = values.remove(at);
        if (value.length() != 1 || !value.pieces()[0].isConstant()) {
            throw fault("needs TRUE or FALSE as `" + name + "`");
        }
        return !value.pieces()[0].is(0);
    }

    /** Takes out a named argument that is at its default of 0. */
    void dropIfZero(String name) {
        int at = labels.indexOf(name);
        if (at >= 0 && values.get(at).length() == 1 && values.get(at).pieces()[0].is(0)) {
            labels.remove(at);
            values.remove(at);
        }
    }

    /** Changes the function's first argument, which has this name. */
    void change(String name, UnaryOperator<FormVector> change) {
        int at = labels.contains(name) ? labels.indexOf(name) : labels.indexOf("");
        values.set(at, change.apply(require(at < 0 ? null : values.get(at), name)));
    }

    /** So many without names, or any number for -1. */
    FormVector[] exactly(int count) {
        for (String label : labels) {
            if (!label.isEmpty()) {
                throw fault("cannot be translated with the argument `" + label + "`");
            }
        }
        if (count >= 0 && values.size() != count) {
            throw fault("takes " + count + " argument(s), not " + values.size());
        }
        return values.toArray(new FormVector[0]);
    }

    /** Null for each that is not given. */
    FormVector[] matched(List<String> names) {
        FormVector[] matched = new FormVector[names.size()];
        for (int i = 0; i < values.size(); i++) {
            int at = names.indexOf(labels.get(i));
            if (!labels.get(i).isEmpty() && (at < 0 || matched[at] != null)) {
                throw fault("cannot be translated with the argument `" + labels.get(i) + "`");
            }
            if (at >= 0) {
                matched[at] = values.get(i);
            }
        }
        for (int i = 0, next = 0; i < values.size(); i++) {
            while (next < matched.length && matched[next] != null) {
                next++;
            }
            if (labels.get(i).isEmpty()) {
                if (next == matched.length) {
                    throw fault("takes at most " + names.size() + " argument(s)");
                }
                matched[next] = values.get(i);
            }
        }
        return matched;
    }

    FormVector require(FormVector value, String name) {
        if (value == null) {
            throw fault("needs the argument `" + name + "`");
        }
        return value;
    }

    private IllegalArgumentException fault(String what) {
        return new IllegalArgumentException("`" + function + "` " + what);
    }
}
