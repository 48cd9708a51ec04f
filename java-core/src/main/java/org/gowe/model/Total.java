package org.gowe.model;

import java.util.ArrayList;
import java.util.List;
import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.data.Sample;
import org.gowe.family.Delayed;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Objective;

/** A criterion summed over a sample, in the units of a {@link Frame}. Safe to share between threads. */
public final class Total implements Objective {
    /** Rows per task. Totals are added task by task, so the number of threads cannot change them. */
    private static final int CHUNK = 8192;
    /** Past this a law could tell the stand-in from 0, and would find a false maximum on a spike there. */
    private static final double MAX_MASS_BELOW_ZERO = 1e-16;

    private final Criterion criterion;
    private final Layout layout;
    private final Sample sample;
    private final Frame frame;
    private final Work work;
    private final Rigour rigour;
    private final long held;
    private final List<Task> tasks = new ArrayList<>();
    private final Program[] valuePrograms;
    private final Program[] derivativePrograms;

    private record Task(int group, int from, int to) { }

    public Total(Criterion criterion, Sample sample, Frame frame, Work work, Rigour rigour) {
        this.criterion = criterion;
        this.layout = frame.layout();
        this.sample = sample;
        this.frame = frame;
        this.work = work;
        this.rigour = layout.family.isTyped() ? rigour : Rigour.FULL;
        // A derivative by a held parameter can need many digits in every row, as where a formula is 0 / 0.
        long unwanted = 0;
        for (int i = 0; layout.family.isTyped() && rigour != Rigour.UNCHECKED && i < layout.family.size(); i++) {
            unwanted |= layout.isFree(i) || i >= Long.SIZE ? 0 : 1L << i;
        }
        held = unwanted;
        valuePrograms = new Program[sample.groups().size()];
        derivativePrograms = new Program[sample.groups().size()];
        int covariates = sample.basis().size();
        int chunk = Math.max(256, CHUNK / (1 + covariates * covariates / 100));
        for (int g = 0; g < sample.groups().size(); g++) {
            int rows = sample.groups().get(g).rows();
            for (int from = 0; from < rows; from += chunk) {
                tasks.add(new Task(g, from, from + Math.min(chunk, rows - from)));
            }
        }
    }

    /** The log-likelihood in the caller's own units. */
    public static Total plain(Layout layout, Observations data, Work work) {
        return new Total(Likelihood.INSTANCE, Sample.plain(data.within(layout.family.support()), layout.origin(), work),
            Frame.plain(layout), work, Rigour.FULL);
    }

    @Override
    public Range range(int i) {
        return layout.range(i);
    }

    @Override
    public double magnitude() {
        return 10 * (sample.events() + 1);
    }

    /** The value alone; minus infinity outside the parameter space. */
    public double value(double[] point) {
        return sum(point, false)[0];
    }

    @Override
    public Evaluation evaluate(double[] point) {
        return new Evaluation(layout.size(), sum(point, true));
    }

    private double massBelowZeroStandIn(double[] point) {
        return sample.hasZero() ? layout.family.onset(point).density() * sample.zeroStandIn() * frame.timeFactor() : 0;
    }

    /** Whether the law is on its way to a spike at a failure time of 0. */
    public boolean spikesAtZero(double[] point) {
        return massBelowZeroStandIn(point) > 1e-15 * MAX_MASS_BELOW_ZERO;
    }

    private double[] sum(double[] point, boolean derivatives) {
        int length = derivatives ? Evaluation.length(layout.size()) : 1;
        double[] total = new double[length];
        if (!layout.family.allows(point) || massBelowZeroStandIn(point) > MAX_MASS_BELOW_ZERO) {
            total[0] = Double.NEGATIVE_INFINITY;
            return total;
        }
        double[] inputs = Term.inputs(point, frame);
        double[][] parts = new double[tasks.size()][];
        if (tasks.size() > sample.groups().size()) {
            work.forEach(parts.length, t -> parts[t] = run(tasks.get(t), inputs, derivatives, length));
        } else {
            work.checkpoint();
            for (int t = 0; t < parts.length; t++) {
                parts[t] = run(tasks.get(t), inputs, derivatives, length);
            }
        }
        for (double[] part : parts) {
            for (int i = 0; i < length; i++) {
                total[i] += part[i];
            }
        }
        boolean impossible = total[0] < Delayed.NEXT_TO_NOTHING && layout.family.hasThreshold();
        total[0] = Double.isFinite(total[0]) && !impossible ? total[0] : Double.NEGATIVE_INFINITY;
        return total;
    }

    private double[] run(Task task, double[] inputs, boolean derivatives, int length) {
        Group group = sample.groups().get(task.group);
        Program[] known = derivatives ? derivativePrograms : valuePrograms;
        Program program = known[task.group];
        if (program == null) {
            program = layout.family.program(
                new Term(criterion, layout.regression.predictors(), group.kind(), derivatives, rigour, held));
            known[task.group] = program;
        }
        double[] part = new double[length];
        program.total(inputs, group.columns(), task.from, task.to, part);
        return part;
    }
}
