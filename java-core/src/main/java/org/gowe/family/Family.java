package org.gowe.family;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/** A baseline under any number of generators, with names for its parameters. The outermost generator's come first. */
public final class Family {
    /** Each generator deepens the formula and widens the search; more than this has no use. */
    private static final int MAX_GENERATORS = 4;

    private final String id;
    private final List<Generator> generators;
    private final Baseline baseline;
    private final List<Parameter> parameters;
    /** Where the parameters of each generator begin, then those of the baseline. */
    private final int[] offsets;
    /** A cumulative hazard that is a sum of terms needs one of them: the parameters that may not all be 0. */
    private final List<int[]> notAllZero = new ArrayList<>();
    /** Soft, because a program with many covariates takes megabytes and can always be compiled again. */
    private final Map<Recipe, SoftReference<Program>> programs = new ConcurrentHashMap<>();

    private Family(String id, List<Generator> generators, Baseline baseline, List<Parameter> parameters) {
        this.id = id;
        this.generators = generators;
        this.baseline = baseline;
        this.parameters = parameters;
        offsets = new int[generators.size() + 1];
        for (int g = 0; g < generators.size(); g++) {
            offsets[g + 1] = offsets[g] + generators.get(g).parameters().size();
        }
        for (int offset : offsets) {
            if (offset + 1 < size() && parameters.get(offset).mayBeZero() && parameters.get(offset + 1).mayBeZero()) {
                notAllZero.add(new int[] {offset, offset + 1});
            }
        }
    }

    public static Family of(String id, Baseline baseline) {
        return new Family(id, List.of(), baseline, baseline.parameters());
    }

    /** This family as the baseline of a generator. A name that collides gets the prefix "base_". */
    public Family under(String generatorId, Generator generator) {
        if (generators.size() == MAX_GENERATORS) {
            throw new IllegalArgumentException("a family can hold at most " + MAX_GENERATORS
                + " generators; use fewer");
        }
        List<Generator> all = new ArrayList<>(generators);
        all.add(0, generator);
        List<Parameter> named = new ArrayList<>(generator.parameters());
        List<String> own = namesOf(named);
        for (Parameter parameter : parameters) {
            String name = parameter.name();
            if (own.contains(name)) {
                do {
                    name = "base_" + name;
                } while (names().contains(name));
            }
            named.add(parameter.named(name));
        }
        return new Family(generatorId + ":" + id, List.copyOf(all), baseline, List.copyOf(named));
    }

    /** The same law under another id and, if any are given, other parameter names. */
    Family named(String otherId, String... names) {
        List<Parameter> renamed = new ArrayList<>(parameters);
        for (int i = 0; i < names.length; i++) {
            renamed.set(i, renamed.get(i).named(names[i]));
        }
        return new Family(otherId, generators, baseline, List.copyOf(renamed));
    }

    public String id() {
        return id;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    public List<String> names() {
        return namesOf(parameters);
    }

    private static List<String> namesOf(List<Parameter> parameters) {
        List<String> names = new ArrayList<>();
        for (Parameter parameter : parameters) {
            names.add(parameter.name());
        }
        return names;
    }

    public int size() {
        return parameters.size();
    }

    public Baseline baseline() {
        return baseline;
    }

    public List<Generator> generators() {
        return generators;
    }

    /** Whether the first {@link #size} values are parameters of a law. */
    public boolean allows(double[] p) {
        return fault(p) == null;
    }

    /** Throws {@link IllegalArgumentException} naming the first parameter that is out of range. */
    public void require(double[] p) {
        String fault = p.length == size() ? fault(p)
            : id + " takes " + size() + " parameters (" + String.join(", ", names()) + "), not " + p.length;
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    private String fault(double[] p) {
        for (int i = 0; i < size(); i++) {
            Parameter parameter = parameters.get(i);
            if (!parameter.allows(p[i])) {
                return "`" + parameter.name() + "` of " + id + " must be " + parameter.describeRange();
            }
        }
        for (int[] pair : notAllZero) {
            if (p[pair[0]] == 0 && p[pair[1]] == 0) {
                return "`" + names().get(pair[0]) + "` and `" + names().get(pair[1]) + "` of " + id
                    + " cannot both be 0; make one positive";
            }
        }
        return null;
    }

    public Logs at(Positive x, Expr[] p) {
        Logs logs = baseline.at(x, from(p, generators.size()));
        for (int g = generators.size() - 1; g >= 0; g--) {
            logs = generators.get(g).apply(logs, from(p, g));
        }
        return logs;
    }

    /** The baseline's tails at the time when this family has the given ones. */
    public Tails baselineTails(Tails tails, Expr[] p) {
        Tails inner = tails;
        for (int g = 0; g < generators.size(); g++) {
            inner = generators.get(g).invert(inner, from(p, g));
        }
        return inner;
    }

    public Positive quantile(Tails tails, Expr[] p) {
        return baseline.quantile(baselineTails(tails, p), from(p, generators.size()));
    }

    public Onset onset(double[] p) {
        Onset onset = baseline.onset(from(p, generators.size()));
        for (int g = generators.size() - 1; g >= 0; g--) {
            onset = generators.get(g).onset(onset, from(p, g));
        }
        return onset;
    }

    public Growth growth(double[] p) {
        Growth growth = baseline.growth(from(p, generators.size()));
        for (int g = generators.size() - 1; g >= 0; g--) {
            growth = generators.get(g).growth(growth, from(p, g));
        }
        return growth;
    }

    /** The program of a recipe, compiled on first use. */
    public Program program(Recipe recipe) {
        SoftReference<Program> kept = programs.get(recipe);
        Program program = kept == null ? null : kept.get();
        if (program == null) {
            program = recipe.compile(this);
            programs.put(recipe, new SoftReference<>(program));
        }
        return program;
    }

    private Expr[] from(Expr[] p, int part) {
        return Arrays.copyOfRange(p, offsets[part], size());
    }

    private double[] from(double[] p, int part) {
        return Arrays.copyOfRange(p, offsets[part], size());
    }

    /** A way to make a program from any family. Equal recipes share the compiled result. */
    public interface Recipe {
        Program compile(Family family);
    }
}
