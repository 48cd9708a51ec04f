package org.gowe.family;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/** A tree of {@link Node}s, with names for its parameters. Its id is the text that defines it. */
public final class Family {
    /** Each generator deepens the formula and widens the search; more than this has no use. */
    private static final int MAX_GENERATORS = 4;

    private final String id;
    private final String label;
    private final Node root;
    private final List<Parameter> parameters;
    private final List<int[]> notBothZero;
    private final Range support;
    private final Baseline baseline;
    /** Soft, because a program with many covariates takes megabytes and can always be compiled again. */
    private final Map<Recipe, SoftReference<Program>> programs = new ConcurrentHashMap<>();
    private final Map<Wrapper, Family> wrapped = new ConcurrentHashMap<>();

    /** A way to make a program from any family. Equal recipes share the compiled result. */
    public interface Recipe {
        Program compile(Family family);
    }

    /** A way to put a node over any other. */
    public interface Wrapper {
        Node over(Node inner);
    }

    private Family(String id, String label, Node root, List<Parameter> parameters) {
        this.id = id;
        this.label = label;
        this.root = root;
        this.parameters = parameters;
        notBothZero = root.notBothZero();
        support = root.support();
        baseline = root.baseline();
    }

    public static Family of(String id, Node root) {
        return of(id, id, root);
    }

    public static Family of(String id, String label, Node root) {
        return new Family(id, label, root, root.parameters());
    }

    /** This family as the baseline of a generator. */
    public Family under(String generatorId, Generator generator) {
        // A generator acts on probabilities alone, so a threshold can stay outermost.
        if (root instanceof Delayed delayed) {
            return of(generatorId + ":" + id, generatorId + ":" + label,
                delayed.delaying(delayed.inner().under(generatorId, generator)));
        }
        Generated node = new Generated(generator, root);
        if (node.depth() > MAX_GENERATORS) {
            throw new IllegalArgumentException("a family can hold at most " + MAX_GENERATORS
                + " generators; use fewer");
        }
        List<Parameter> named = new ArrayList<>(generator.parameters());
        named.addAll(parametersBeside(named));
        return new Family(generatorId + ":" + id, generatorId + ":" + label, node, List.copyOf(named));
    }

    /** Its parameters, where those whose names are among some others get the prefix "base_". */
    public List<Parameter> parametersBeside(List<Parameter> others) {
        List<String> taken = namesOf(others);
        List<Parameter> renamed = new ArrayList<>();
        for (Parameter parameter : parameters) {
            String name = parameter.name();
            while (taken.contains(name) || (!name.equals(parameter.name()) && names().contains(name))) {
                name = "base_" + name;
            }
            renamed.add(parameter.named(name));
        }
        return renamed;
    }

    /** This family under a further node. It is kept, and with it its programs. */
    public Family within(Wrapper wrapper) {
        Family family = wrapped.get(wrapper);
        if (family == null) {
            family = of(wrapper + ":" + id, wrapper.over(root));
            wrapped.put(wrapper, family);
        }
        return family;
    }

    /** The same law under another id and, if any are given, other parameter names. */
    public Family named(String otherId, String... names) {
        List<Parameter> renamed = new ArrayList<>(parameters);
        for (int i = 0; i < names.length; i++) {
            renamed.set(i, renamed.get(i).named(names[i]));
        }
        return new Family(otherId, otherId, root, List.copyOf(renamed));
    }

    public String id() {
        return id;
    }

    /** What messages call it. */
    public String label() {
        return label;
    }

    public Node root() {
        return root;
    }

    public Range support() {
        return support;
    }

    public boolean hasThreshold() {
        return baseline.hasThreshold();
    }

    public boolean isTyped() {
        return baseline.isTyped();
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

    /** Whether the first {@link #size} values are parameters of a law. */
    public boolean allows(double[] p) {
        return fault(p) == null;
    }

    /** Throws {@link IllegalArgumentException} naming the first parameter that is out of range. */
    public void require(double[] p) {
        String fault = p.length == size() ? fault(p)
            : label + " takes " + size() + " parameters (" + String.join(", ", names()) + "), not " + p.length;
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** Why they are not, or null. */
    String fault(double[] p) {
        for (int i = 0; i < size(); i++) {
            Parameter parameter = parameters.get(i);
            if (!parameter.range().allows(p[i])) {
                return "`" + parameter.name() + "` of " + label + " must be " + parameter.describeRange();
            }
        }
        for (int[] pair : notBothZero) {
            if (p[pair[0]] == 0 && p[pair[1]] == 0) {
                return "`" + names().get(pair[0]) + "` and `" + names().get(pair[1]) + "` of " + label
                    + " cannot both be 0; make one positive";
            }
        }
        return !(baseline instanceof Composite composite) ? null
            : composite.fault(Arrays.copyOfRange(p, size() - composite.parameters().size(), size()));
    }

    public Logs at(Positive x, Expr[] p) {
        return root.at(x, Arrays.copyOf(p, size()));
    }

    public Positive quantile(Tails tails, Expr[] p) {
        return root.quantile(tails, Arrays.copyOf(p, size()));
    }

    public Onset onset(double[] p) {
        return root.onset(Arrays.copyOf(p, size()));
    }

    public Growth growth(double[] p) {
        return root.growth(Arrays.copyOf(p, size()));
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
}
