package org.gowe.formula.objective;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.gowe.math.Work;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Objective;

/** The negative of a function that the user typed, so that a search can climb it. It serves one thread. */
public final class TypedObjective implements Objective {
    private static final double NUDGE = 1e-6;

    private final String formula;
    private final DoubleBuffer[] data;
    private final Work work;
    private final IdentityHashMap<StageInput, DoubleBuffer> gathered = new IdentityHashMap<>();
    private final IdentityHashMap<Stage, double[][]> results = new IdentityHashMap<>();
    private CompiledObjective usual;
    private boolean first = true;

    /** The formula is in the vector {@code p} and the data {@code d1}, {@code d2} and so on. */
    public TypedObjective(String formula, int unknowns, DoubleBuffer[] data, Work work) {
        usual = CompiledObjective.of(formula, unknowns, data, false);
        this.formula = formula;
        this.data = data;
        this.work = work;
    }

    /**
     * A datum of 0 or infinity holds a term still, as in exp(-Inf / p), where the chain rule has 0 times infinity. That
     * product is then 0. At a singular point, as in sqrt(p)^3 at 0, it is not, and a nudge tells the two apart.
     */
    @Override
    public Evaluation evaluate(double[] point) {
        Evaluation found = evaluate(usual, point);
        if (lacksDerivatives(found) && lacksDerivatives(evaluate(usual, nudged(point)))) {
            CompiledObjective careful = CompiledObjective.of(formula, point.length, data, true);
            usual = first ? careful : usual;
            found = evaluate(careful, point);
        }
        first = false;
        return found;
    }

    private static boolean lacksDerivatives(Evaluation evaluation) {
        return Double.isFinite(evaluation.value()) && !evaluation.isFinite();
    }

    private static double[] nudged(double[] point) {
        double[] nudged = new double[point.length];
        Arrays.setAll(nudged, i -> point[i] + NUDGE * Math.sqrt(i + 1) * (point[i] == 0 ? 1 : point[i]));
        return nudged;
    }

    private Evaluation evaluate(CompiledObjective plan, double[] point) {
        work.checkpoint();
        for (Stage stage : plan.stages) {
            List<DoubleBuffer> numbers = read(stage.numbers);
            double[] inputs = new double[stage.unknowns.length + numbers.size()];
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = i < stage.unknowns.length ? point[stage.unknowns[i]]
                    : numbers.get(i - stage.unknowns.length).get(0);
            }
            results.put(stage, stage.run(inputs, read(stage.columns), work));
        }
        Stage last = plan.stages.get(plan.stages.size() - 1);
        double[][] jet = results.get(last);
        Evaluation negative = Evaluation.of(point.length, -jet[0][0]);
        int[] unknowns = last.unknowns;
        for (int i = 0; i < unknowns.length; i++) {
            negative.setGradient(unknowns[i], -jet[1 + i][0]);
            for (int j = 0; j <= i; j++) {
                negative.setHessian(unknowns[i], unknowns[j], -jet[Evaluation.place(unknowns.length, i, j)][0]);
            }
        }
        return negative;
    }

    private List<DoubleBuffer> read(List<StageInput> leaves) {
        List<DoubleBuffer> buffers = new ArrayList<>();
        for (StageInput leaf : leaves) {
            if (leaf.stage() != null) {
                for (double[] part : results.get(leaf.stage())) {
                    buffers.add(leaf.elementsOf(DoubleBuffer.wrap(part)));
                }
                continue;
            }
            if (!gathered.containsKey(leaf)) {
                gathered.put(leaf, leaf.elementsOf(data[leaf.datum()]));
            }
            buffers.add(gathered.get(leaf));
        }
        return buffers;
    }
}
