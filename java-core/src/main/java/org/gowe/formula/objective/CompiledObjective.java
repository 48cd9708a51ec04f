package org.gowe.formula.objective;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.language.FormVector;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.syntax.DeepStack;
import org.gowe.formula.syntax.Parser;

/** An objective's formula, compiled into stages. It serves any data that are like those for which it was made. */
final class CompiledObjective {
    private static final int MAX_KEPT = 64;
    /** The budget for all stages, in nodes of their graphs. It takes a few seconds to spend. */
    private static final int MAX_NODES = 500_000;
    private static final Map<Key, CompiledObjective> KEPT = new LinkedHashMap<>(16, 0.75f, true);

    /** The pattern tells each datum's content, and which are as long as each other. */
    private static final class Key {
        private final String formula;
        private final int[] pattern;

        Key(String formula, int[] pattern) {
            this.formula = formula;
            this.pattern = pattern;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && formula.equals(key.formula) && Arrays.equals(pattern, key.pattern);
        }

        @Override
        public int hashCode() {
            return formula.hashCode() + Arrays.hashCode(pattern);
        }
    }

    /** The last gives the value. */
    final List<Stage> stages = new ArrayList<>();
    /** Null if any will do. */
    private final int[] lengths;
    private final DoubleBuffer[] indices;

    private CompiledObjective(String formula, int unknowns, DoubleBuffer[] data, Content[] contents,
                              boolean strongZeros) {
        if (formula.contains("is.nan(") && (formula.contains("NA") || List.of(contents).contains(Content.WITH_NAN))) {
            throw new IllegalArgumentException("it may tell NaN from NA");
        }
        DataVectorOps rows = new DataVectorOps(data, contents, unknowns);
        Map<String, FormVector> names = new HashMap<>();
        names.put("p", rows.unknowns());
        for (int j = 0; j < data.length; j++) {
            names.put("d" + (j + 1), rows.datum(j));
        }
        Form value = rows.tidied(new Interpreter(rows).valueOf(Parser.parse(formula), names));
        rows.stage(Stage.Kind.VALUE, value, null, 1).compileInto(stages, rows.forms, strongZeros, MAX_NODES);
        lengths = rows.sized ? Arrays.stream(data).mapToInt(DoubleBuffer::limit).toArray() : null;
        indices = new DoubleBuffer[data.length];
        rows.indices.stream().forEach(j -> indices[j] = DoubleBuffer.allocate(data[j].limit())
            .put(0, data[j], 0, data[j].limit()));
    }

    /** With {@code strongZeros}, 0 times anything is 0 in the chain rule. That is several times slower. */
    static synchronized CompiledObjective of(String formula, int unknowns, DoubleBuffer[] data, boolean strongZeros) {
        Content[] contents = new Content[data.length];
        int[] pattern = new int[2 * data.length + 1];
        pattern[2 * data.length] = strongZeros ? -unknowns : unknowns;
        for (int j = 0; j < data.length; j++) {
            int first = 0;
            while (data[first].limit() != data[j].limit()) {
                first++;
            }
            pattern[2 * j] = data[j].limit() <= 1 ? -1 - data[j].limit() : first;
            contents[j] = Content.of(data[j]);
            pattern[2 * j + 1] = contents[j].ordinal();
        }
        Key key = new Key(formula, pattern);
        CompiledObjective plan = KEPT.get(key);
        if (plan == null || !plan.serves(data)) {
            plan = DeepStack.run(() -> new CompiledObjective(formula, unknowns, data, contents, strongZeros));
            KEPT.put(key, plan);
            if (KEPT.size() > MAX_KEPT) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
        }
        return plan;
    }

    private boolean serves(DoubleBuffer[] data) {
        for (int j = 0; j < data.length; j++) {
            if ((lengths != null && lengths[j] != data[j].limit())
                || (indices[j] != null && !indices[j].equals(data[j]))) {
                return false;
            }
        }
        return true;
    }
}
