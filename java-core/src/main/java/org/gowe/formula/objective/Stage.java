package org.gowe.formula.objective;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.math.Work;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;
import org.gowe.optimise.Evaluation;

/** One pass over rows that an objective makes. Its result holds the derivatives by the unknowns that it depends on. */
final class Stage {
    /** Rows per task. Totals are added task by task, so the number of threads cannot change them. */
    private static final int CHUNK = 8192;

    /** What is made of the rows. The last two add each row to the element that is its target. */
    enum Kind { VALUE, TOTAL, LARGEST, GROUPED, CUMULATIVE }

    final int[] unknowns;
    final List<StageInput> numbers = new ArrayList<>();
    final List<StageInput> columns = new ArrayList<>();
    /** The length of the result. */
    final int size;
    private final Kind kind;
    private final int[] targets;
    private final Form form;
    private final Map<Form, StageInput> leaves = new LinkedHashMap<>();
    private Program program;

    /** {@code leafOf} gives null for an unknown. */
    Stage(Kind kind, Form form, Function<Form, StageInput> leafOf, int[] targets, int size) {
        this.kind = kind;
        this.form = form;
        this.targets = targets;
        this.size = size;
        BitSet used = new BitSet();
        form.contains(part -> {
            StageInput leaf = part.op == Form.Op.PARAMETER || part.op == Form.Op.VARIABLE ? leafOf.apply(part) : null;
            if (leaf != null) {
                leaves.put(part, leaf);
                (part.varying ? columns : numbers).add(leaf);
                for (int i = 0; leaf.stage() != null && i < leaf.stage().unknowns.length; i++) {
                    used.set(leaf.stage().unknowns[i]);
                }
            } else if (part.op == Form.Op.PARAMETER) {
                used.set((int) part.number);
            }
            return false;
        });
        unknowns = used.stream().toArray();
    }

    /**
     * Compiles this stage and those that it reads, and lists them in the order in which they must run. Returns what is
     * left of a budget of nodes.
     */
    int compileInto(List<Stage> stages, FormPool forms, boolean strongZeros, int budget) {
        if (program != null) {
            return budget;
        }
        int left = budget;
        for (StageInput input : leaves.values()) {
            left = input.stage() == null ? left : input.stage().compileInto(stages, forms, strongZeros, left);
        }
        Graph graph = new Graph(Rigour.FULL, strongZeros, left);
        Expr[] p = graph.inputs(unknowns.length);
        Map<Form, SignedLog> read = new HashMap<>();
        int inputs = p.length;
        int columnCount = 0;
        for (Map.Entry<Form, StageInput> entry : leaves.entrySet()) {
            Form part = entry.getKey();
            Stage source = entry.getValue().stage();
            Expr[] jet = new Expr[entry.getValue().width()];
            for (int i = 0; i < jet.length; i++) {
                jet[i] = part.varying ? graph.column(columnCount++) : graph.input(inputs++);
            }
            read.put(part, source == null ? SignedLog.of(jet[0], part.sign(), part.sign() != 0
                && !forms.mayHoldZeros(part))
                : SignedLog.of(withDerivatives(jet, source, p)));
        }
        Expr term = new GraphEmitter(graph.constant(0), leaf -> read.containsKey(leaf) ? read.get(leaf)
            : SignedLog.of(p[Arrays.binarySearch(unknowns, (int) leaf.number)]), false).of(form).value();
        program = switch (kind) {
            case VALUE -> Program.ofNumbers(0, Derivatives.ofRow(term, p));
            case TOTAL -> Program.ofNumbers(columnCount + 1, Derivatives.ofTotal(term, graph.column(columnCount), p));
            default -> Program.perRow(columnCount, Derivatives.ofRow(term, p));
        };
        stages.add(this);
        return left - graph.size();
    }

    private Expr withDerivatives(Expr[] jet, Stage source, Expr[] p) {
        Expr[] variables = new Expr[source.unknowns.length];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = p[Arrays.binarySearch(unknowns, source.unknowns[i])];
        }
        return jet[0].smooth(variables, Arrays.copyOfRange(jet, 1, 1 + variables.length),
            Arrays.copyOfRange(jet, 1 + variables.length, jet.length));
    }

    /** The value and each derivative, by element. The inputs are the unknowns, then what the numbers read. */
    double[][] run(double[] inputs, List<DoubleBuffer> data, Work work) {
        double[][] result = new double[Evaluation.length(unknowns.length)][size];
        DoubleBuffer[] buffers = data.toArray(new DoubleBuffer[data.size() + (kind == Kind.TOTAL ? 1 : 0)]);
        int rows = targets != null ? targets.length : data.isEmpty() ? 0 : data.get(0).limit();
        double[][] parts = new double[Math.max(1, (rows + CHUNK - 1) / CHUNK)][result.length];
        if (kind == Kind.VALUE || kind == Kind.TOTAL) {
            if (parts.length == 1) {
                program.total(inputs, buffers, 0, rows, parts[0]);
            } else {
                work.forEach(parts.length,
                    t -> program.total(inputs, buffers, t * CHUNK, Math.min(rows, (t + 1) * CHUNK), parts[t]));
            }
            for (double[] part : parts) {
                for (int j = 0; j < part.length; j++) {
                    result[j][0] += part[j];
                }
            }
            return result;
        }
        double[][] jets = new double[result.length][Math.min(rows, CHUNK)];
        DoubleBuffer[] written = Arrays.stream(jets).map(DoubleBuffer::wrap).toArray(DoubleBuffer[]::new);
        for (int from = 0; from < rows; from += CHUNK) {
            work.checkpoint();
            int count = Math.min(CHUNK, rows - from);
            for (int c = 0; c < buffers.length; c++) {
                buffers[c] = data.get(c).slice(from, count);
            }
            program.map(inputs, buffers, 0, count, written);
            collect(jets, from, count, result);
        }
        for (int j = 0; kind == Kind.CUMULATIVE && j < result.length; j++) {
            for (int i = 1; i < size; i++) {
                result[j][i] += result[j][i - 1];
            }
        }
        return result;
    }

    private void collect(double[][] jets, int from, int count, double[][] result) {
        for (int i = 0; i < count; i++) {
            if (kind != Kind.LARGEST) {
                for (int j = 0; j < jets.length; j++) {
                    result[j][targets[from + i]] += jets[j][i];
                }
            } else if (from + i == 0 || jets[0][i] > result[0][0] || Double.isNaN(jets[0][i])) {
                for (int j = 0; j < jets.length; j++) {
                    result[j][0] = jets[j][i];
                }
            }
        }
    }
}
