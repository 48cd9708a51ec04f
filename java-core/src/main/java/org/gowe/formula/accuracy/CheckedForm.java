package org.gowe.formula.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.LawVariables.Place;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Evaluator;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;
import org.gowe.math.graph.Rounding;
import org.gowe.math.graph.Routine;
import org.gowe.optimise.Evaluation;

/**
 * One form, row by row: in doubles with a bound on their rounding, and in many digits for the rows where that bound is
 * too large. Its routines take the parameters, and then the value and the log of each of the place's times.
 */
final class CheckedForm {
    /** The error allowed in a derivative, against the scale that the gradient and the curvature set. */
    private static final double IN_DERIVATIVE = 5e-10;
    private static final double IN_STEERING = 1e-6;
    /** A search gives many digits to so many rows of a block, and to one in so many more. */
    private static final int RATION = 4;
    private static final int ROWS_PER_EXTRA = 16;
    /** At 1,200 digits a point takes some tens of milliseconds, and at 150 under one. */
    private static final int MOST_BITS = 4096;
    private static final int MODERATE_BITS = 512;
    private static final int LONG_BLOCK = 256;

    private final LawVariables variables;
    private final Form form;
    private final ManyDigits digits;
    private final int size;
    private final boolean steady;
    private final Program[] programs = new Program[8 * Output.values().length];
    private final Map<List<Object>, Routine> routines = new ConcurrentHashMap<>();

    CheckedForm(LawVariables variables, Form form, ManyDigits digits) {
        this.variables = variables;
        this.form = form;
        this.digits = digits;
        steady = SafeTimes.serve(form);
        size = variables.ranges().size();
    }

    SignedLog at(Expr[] p, Place place) {
        // The log of a time that is given exactly is left to the program, which may not need it.
        boolean plain = variables.distinctTimes() == 1 && place.times()[0].exact();
        Expr[] arguments = plain ? Arrays.copyOf(argumentsAt(p, place), size + 1) : argumentsAt(p, place);
        long held = 0;
        for (int i = 0; i < size; i++) {
            held |= p[i].isHeld() ? 1L << i : 0;
        }
        Expr[] moving = Arrays.copyOf(p, size + 1);
        moving[size] = place.position();
        Expr[] jet = call(Output.JET, held, arguments);
        Expr[] logAndSign = call(Output.LOG, 0, arguments);
        Expr log = logAndSign[0].smooth(moving, Arrays.copyOfRange(jet, 1, size + 2),
            Arrays.copyOfRange(jet, size + 2, jet.length));
        Expr value = call(Output.VALUE, 0, arguments)[0];
        return new SignedLog(value.smooth(log, value, value), log,
            form.sign() == 0 ? logAndSign[1].held() : log.constant(form.sign()), true);
    }

    /** For expressions that are made of constants. */
    boolean isUndefined(Expr[] p, Place place) {
        return digits.isUndefined(Arrays.stream(argumentsAt(p, place)).mapToDouble(new Evaluator()::valueOf).toArray());
    }

    private Expr[] argumentsAt(Expr[] p, Place place) {
        Expr[] arguments = Arrays.copyOf(p, size + 2 * variables.distinctTimes());
        for (int t = 0; t < variables.distinctTimes(); t++) {
            arguments[size + 2 * t] = place.times()[t].value();
            arguments[size + 2 * t + 1] = place.times()[t].log();
        }
        return arguments;
    }

    private Expr[] call(Output output, long held, Expr[] arguments) {
        List<Object> key = List.of(output, held, arguments[0].rigour(), arguments.length);
        routines.putIfAbsent(key, new Rows(output, held, arguments[0].rigour(), arguments.length));
        return Expr.call(routines.get(key), width(output), arguments);
    }

    private int width(Output output) {
        return output == Output.JET ? Evaluation.length(size + 1) : output == Output.LOG ? 2 : 1;
    }

    /** The results, then their errors. With {@code common} parameters these are inputs, and otherwise columns. */
    private synchronized Program program(Output output, boolean common, boolean plain, boolean bounded) {
        int which = 8 * output.ordinal() + (common ? 1 : 0) + (plain ? 2 : 0) + (bounded ? 4 : 0);
        if (programs[which] == null) {
            programs[which] = compile(output, common, plain, bounded);
        }
        return programs[which];
    }

    private Program compile(Output output, boolean common, boolean plain, boolean bounded) {
        Graph graph = new Graph(Rigour.UNCHECKED);
        Expr[] moving = new Expr[size + 1];
        for (int i = 0; i <= size; i++) {
            moving[i] = common || i == size ? graph.input(i) : graph.column(i);
        }
        int first = common ? 0 : size;
        Positive[] times = new Positive[variables.distinctTimes()];
        List<Expr> rounded = new ArrayList<>();
        for (int t = 0; t < times.length; t++) {
            times[t] = plain ? Positive.of(graph.column(first))
                : new Positive(graph.column(first + 2 * t), graph.column(first + 2 * t + 1));
            rounded.addAll(times.length == 1 ? List.of(times[t].log()) : List.of(times[t].value(), times[t].log()));
        }
        // The last input is a move of the position. It is always 0, and carries the derivatives by that.
        Place moved = variables.atPosition(variables.place(times).position().plus(moving[size]));
        for (int t = 0; t < times.length; t++) {
            times[t] = new Positive(times[t].value().standingFor(moved.times()[t].value()),
                times[t].log().standingFor(moved.times()[t].log()));
        }
        SignedLog found = variables.emitter(moving, variables.place(times)).of(form);
        Expr[] results = output == Output.JET ? Derivatives.ofRow(found.log(), moving)
            : output == Output.LOG ? new Expr[] {found.log(), found.sign()} : new Expr[] {found.value()};
        Expr[] errors = !bounded ? new Expr[0] : Rounding.of(output == Output.JET ? results : Arrays.copyOf(results, 1),
            rounded.toArray(new Expr[0]));
        Expr[] all = Arrays.copyOf(results, results.length + errors.length);
        System.arraycopy(errors, 0, all, results.length, errors.length);
        return Program.perRow(first + (plain ? 1 : 2 * times.length), all);
    }

    /** {@code held} has a bit for each parameter by which no derivative is wanted. */
    private final class Rows implements Routine {
        private final Output output;
        private final long held;
        private final boolean rationed;
        private final int mostBits;
        private final int arity;
        private volatile double[] lastInputs;
        private volatile SafeTimes safe;

        Rows(Output output, long held, Rigour rigour, int arity) {
            this.arity = arity;
            this.output = output;
            this.held = held;
            rationed = rigour == Rigour.RATIONED;
            mostBits = rigour == Rigour.FULL ? MOST_BITS : MODERATE_BITS;
        }

        @Override
        public void apply(double[] in, double[] out) {
            double[][] columns = new double[arity][];
            for (int i = 0; i < columns.length; i++) {
                columns[i] = new double[] {in[i]};
            }
            double[][] found = new double[width(output)][1];
            applyToRows(columns, found, 1);
            for (int i = 0; i < found.length; i++) {
                out[i] = found[i][0];
            }
        }

        @Override
        public void applyToRows(double[][] in, double[][] out, int rows) {
            double[] inputs = new double[size + 1];
            boolean common = true;
            for (int i = 0; i < size; i++) {
                inputs[i] = in[i][0];
                common &= Arrays.equals(in[i], 0, rows - 1, in[i], 1, rows);
            }
            boolean plain = arity == size + 1;
            double[][] columns = Arrays.copyOfRange(in, common ? size : 0, in.length);
            if (common && plain && steady && output != Output.JET && isSafe(inputs, in[size], rows)) {
                program(output, true, true, false).fill(inputs, columns, rows, out);
                return;
            }
            double[][] found = program(output, common, plain, true).columns(inputs, columns, rows);
            BitSet lost = new BitSet();
            for (int row = 0; row < rows; row++) {
                if (output == Output.JET ? !keepSound(found, in, row) : !output.allows(found[0][row],
                    found[out.length][row])) {
                    found[0][row] = Double.NaN;
                    lost.set(row);
                }
            }
            for (int i = 0; i < out.length; i++) {
                System.arraycopy(found[i], 0, out[i], 0, rows);
            }
            if (!rationed || lost.cardinality() <= RATION + rows / ROWS_PER_EXTRA) {
                redo(in, out, lost);
            }
        }

        /** The safe times are found at a second long block with the same parameters, so a search never pays for it. */
        private boolean isSafe(double[] inputs, double[] times, int rows) {
            SafeTimes known = safe;
            if (rows >= LONG_BLOCK && (known == null || !Arrays.equals(known.parameters(), inputs))) {
                boolean again = Arrays.equals(lastInputs, inputs);
                lastInputs = inputs;
                known = again ? SafeTimes.of(inputs, output, program(output, true, true, true), times, rows) : null;
                safe = known;
            }
            return rows >= LONG_BLOCK && known != null && known.hold(times, rows);
        }

        private void redo(double[][] in, double[][] out, BitSet rows) {
            double[] last = null;
            double[] found = null;
            for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
                double[] arguments = new double[size + 2 * variables.distinctTimes()];
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = i < arity ? in[i][row] : Math.log(in[size][row]);
                }
                found = Arrays.equals(arguments, last) ? found : digits.of(output, arguments, held, mostBits);
                last = arguments;
                for (int i = 0; found != null && i < out.length; i++) {
                    out[i][row] = found[i];
                }
            }
        }

        /** Makes NaN each derivative of a row whose error is too large, and returns whether all are sound. */
        private boolean keepSound(double[][] found, double[][] in, int row) {
            int width = width(output);
            boolean sound = Output.LOG.allows(found[0][row], found[width][row]);
            boolean vanished = sound && Double.isInfinite(found[0][row]);
            double[] scales = new double[size + 1];
            for (int i = 0; i <= size; i++) {
                double bend = found[size + 2 + i * (i + 3) / 2][row];
                scales[i] = 1 / digits.unit(i, in[i][row]) + Math.abs(found[1 + i][row]) + Math.sqrt(Math.abs(bend));
            }
            double tolerance = !sound ? Double.NaN : rationed ? IN_STEERING : IN_DERIVATIVE;
            for (int i = 0, next = size + 2; i <= size; i++) {
                for (int j = -1; j <= i; j++) {
                    int entry = j < 0 ? 1 + i : next++;
                    if (vanished || (held >> i & 1) == 1 || (j >= 0 && (held >> j & 1) == 1)) {
                        found[entry][row] = 0;
                    } else if (!(found[width + entry][row] / scales[i] / (j < 0 ? 1 : scales[j]) <= tolerance
                        && Double.isFinite(found[entry][row] + scales[i]))) {
                        found[entry][row] = Double.NaN;
                        sound = false;
                    }
                }
            }
            return sound;
        }
    }
}
