package org.gowe.model;

import java.util.ArrayList;
import java.util.List;
import org.gowe.data.Group;
import org.gowe.data.Sample;
import org.gowe.family.Family;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.gowe.math.graph.Program;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Objective;

/** The log-likelihood of a family on a sample, in the units of a {@link Frame}. Safe to share between threads. */
public final class Likelihood implements Objective {
    /** Rows per task. Totals are added task by task, so the number of threads cannot change them. */
    private static final int CHUNK = 8192;
    /** Late entry subtracts hazards from each other; past this ratio too few digits of the difference are left. */
    private static final double MAX_CANCELLATION = 1e7;
    /** Past this a law could tell the stand-in from 0, and would find a false maximum on a spike there. */
    private static final double MAX_MASS_BELOW_ZERO = 1e-16;

    public final Family family;
    public final Sample sample;
    public final Frame frame;
    public final Work work;
    private final int size;
    private final List<Task> tasks = new ArrayList<>();
    private final Program[][] programs;

    private record Task(int group, int from, int to) { }

    public Likelihood(Family family, Sample sample, Frame frame, Work work) {
        this.family = family;
        this.sample = sample;
        this.frame = frame;
        this.work = work;
        size = family.size() + sample.covariates();
        programs = new Program[2][sample.groups().size()];
        int chunk = Math.max(256, CHUNK / (1 + sample.covariates() * sample.covariates() / 100));
        for (int g = 0; g < sample.groups().size(); g++) {
            int rows = sample.groups().get(g).rows();
            for (int from = 0; from < rows; from += chunk) {
                tasks.add(new Task(g, from, from + Math.min(chunk, rows - from)));
            }
        }
    }

    /** In the caller's own units. */
    public static Likelihood plain(Family family, Sample sample, Work work) {
        return new Likelihood(family, sample, Frame.plain(family, sample.covariates()), work);
    }

    /** The number of unknowns: parameters, then effects. */
    public int size() {
        return size;
    }

    /** Whether the unknown is searched as it stands. The others are positive, and are searched by their logs. */
    public boolean isReal(int i) {
        return i >= family.size() || family.parameters().get(i).range().isReal();
    }

    public boolean mayBeZero(int i) {
        return i < family.size() && family.parameters().get(i).range().includesLower();
    }

    @Override
    public Range range(int i) {
        return i < family.size() ? family.parameters().get(i).range() : Range.REAL;
    }

    @Override
    public double magnitude() {
        return 10 * sample.failures();
    }

    /** The value alone; minus infinity outside the parameter space. */
    public double value(double[] point) {
        return sum(point, false)[0];
    }

    @Override
    public Evaluation evaluate(double[] point) {
        return new Evaluation(size, sum(point, true));
    }

    /** What to add to a value to get the log-likelihood in the user's unit of time. */
    public double unitShift() {
        return sample.failures() * frame.logTimeFactor();
    }

    private double massBelowZeroStandIn(double[] point) {
        return sample.hasZero() ? family.onset(point).density() * sample.zeroStandIn() * frame.timeFactor() : 0;
    }

    /** Whether the law is on its way to a spike at a failure time of 0. */
    public boolean spikesAtZero(double[] point) {
        return massBelowZeroStandIn(point) > 1e-15 * MAX_MASS_BELOW_ZERO;
    }

    private double[] sum(double[] point, boolean derivatives) {
        int length = derivatives ? 1 + size + size * (size + 1) / 2 : 1;
        double[] total = new double[length];
        if (!family.allows(point) || massBelowZeroStandIn(point) > MAX_MASS_BELOW_ZERO) {
            total[0] = Double.NEGATIVE_INFINITY;
            return total;
        }
        double[] inputs = frame.inputs(point);
        double[][] parts = new double[tasks.size()][];
        if (tasks.size() > sample.groups().size()) {
            work.forEach(parts.length, t -> parts[t] = run(tasks.get(t), inputs, derivatives, length));
        } else {
            work.checkpoint();
            for (int t = 0; t < parts.length; t++) {
                parts[t] = run(tasks.get(t), inputs, derivatives, length);
            }
        }
        double magnitude = 0;
        for (double[] part : parts) {
            magnitude += Math.abs(part[0]);
            for (int i = 0; i < length; i++) {
                total[i] += part[i];
            }
        }
        if (!(magnitude < MAX_CANCELLATION * (1 + sample.failures() + Math.abs(total[0])))) {
            total[0] = Double.NEGATIVE_INFINITY;
        }
        return total;
    }

    private double[] run(Task task, double[] inputs, boolean derivatives, int length) {
        Group group = sample.groups().get(task.group);
        Program[] known = programs[derivatives ? 1 : 0];
        Program program = known[task.group];
        if (program == null) {
            program = family.program(new Term(group.kind(), sample.covariates(), derivatives));
            known[task.group] = program;
        }
        double[] part = new double[length];
        program.total(inputs, group.columns(), task.from, task.to, part);
        return part;
    }
}
