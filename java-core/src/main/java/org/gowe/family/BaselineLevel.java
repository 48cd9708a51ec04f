package org.gowe.family;

import java.util.Arrays;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/** From the parameters and a cumulative hazard, the log of the baseline's at the same time. */
public enum BaselineLevel implements Family.Recipe {
    INSTANCE;

    /** Only the parameters before the baseline's are read. */
    public static double of(Family family, double[] p, double cumulative) {
        if (family.root() instanceof Baseline) {
            return Math.log(cumulative);
        }
        double[] inputs = Arrays.copyOf(p, family.size() + 1);
        inputs[family.size()] = cumulative;
        return family.program(INSTANCE).evaluate(inputs)[0];
    }

    @Override
    public Program compile(Family family) {
        Expr[] in = new Graph().inputs(family.size() + 1);
        Tails tails = Tails.ofCumulativeHazard(Positive.of(in[family.size()]));
        return Program.ofNumbers(0, family.root().baselineTails(tails, in).cumulativeHazard().log());
    }
}
