package org.gowe.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.registry.Registry;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.gowe.model.Total;
import org.gowe.optimise.Evaluation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per value on one thread, with and without vector instructions. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.SIZE)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
    static final int SIZE = 4096;
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @Param({"gowe", "golew", "gmw"})
    public String family;

    private final Work work = Work.on(1);
    private Distribution law;
    private double[] times;
    private Total likelihood;

    @Setup
    public void draw() {
        double[] parameters = new double[Registry.family(family).size()];
        Arrays.fill(parameters, 1.2);
        law = Distribution.of(Registry.family(family), parameters);
        times = law.at(Curve.QUANTILE, new Random(1).doubles(SIZE).toArray());
        likelihood = Total.plain(Layout.of(Regression.accelerated(law.family(), 0)), Observations.exact(times), work);
    }

    @Benchmark
    public double[] densityScalar() {
        return law.at(Curve.DENSITY, times, work);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTORS)
    public double[] densityVector() {
        return densityScalar();
    }

    @Benchmark
    public Evaluation hessianScalar() {
        return likelihood.evaluate(law.parameters());
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTORS)
    public Evaluation hessianVector() {
        return hessianScalar();
    }
}
