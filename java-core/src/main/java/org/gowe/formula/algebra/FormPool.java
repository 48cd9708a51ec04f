package org.gowe.formula.algebra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gowe.math.Work;

/** Makes the forms of one formula. Sums and products are flattened, like terms collected, and constants folded. */
public final class FormPool {
    /** Well above any published law, and low enough that nothing which recurses over a formula can overflow. */
    private static final int MAX_FORMS = 50_000;
    private static final int MAX_DEPTH = 300;
    private static final int STEPS_PER_CHECKPOINT = 1024;
    private static final Form[] NONE = {};

    private final Map<Form, Form> known = new HashMap<>();
    private final BitSet reachingEnds = new BitSet();
    private long steps;
    private long size;
    private long limit = Long.MAX_VALUE;

    private static final class OverBudget extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The forms made so far, and their arguments. */
    public long size() {
        return size;
    }

    /** A form, or null if making it would add more than a budget to the {@link #size}. */
    public Form within(long budget, Supplier<Form> recipe) {
        limit = size + budget;
        try {
            return recipe.get();
        } catch (OverBudget spent) {
            return null;
        } finally {
            limit = Long.MAX_VALUE;
        }
    }

    public Form constant(double value) {
        Form form = node(Form.Op.CONSTANT, value + 0.0, NONE, null, null);
        form.bounds = Interval.of(value, value);
        return form;
    }

    public Form parameter(int number, Interval bounds) {
        return node(Form.Op.PARAMETER, number, NONE, null, null).within(bounds);
    }

    public Form variable(int number, Interval bounds) {
        return node(Form.Op.VARIABLE, number, NONE, null, null).within(bounds);
    }

    public Form sum(WeightedForms terms) {
        Form[] args = terms.forms();
        double[] weights = terms.weights();
        if (args.length == 0) {
            return constant(terms.number);
        }
        Form only = args.length == 1 ? args[0] : null;
        if (only != null && terms.number == 0 && weights[0] == 1) {
            return only;
        }
        // A complement is taken inside a branch or a tail, where it can be exact.
        if (only != null && terms.number != 0 && only.op == Form.Op.BRANCH && terms.number == -weights[0]) {
            return times(terms.number, branch(only.number, only.args[0], complement(only.args[1]),
                complement(only.args[2])));
        }
        Form other = only != null && terms.number == -weights[0] && only.op == Form.Op.CALL
            ? only.primitive.complement(this, only.args) : null;
        if (other != null) {
            return times(terms.number, other);
        }
        Interval bounds = Interval.of(terms.number, terms.number);
        for (int i = 0; i < args.length; i++) {
            bounds = bounds.plus(args[i].bounds.times(Interval.of(weights[i], weights[i])));
        }
        Form sum = node(Form.Op.SUM, terms.number + 0.0, args, weights, null).within(bounds);
        return Double.isInfinite(weights[0]) ? atEnds(sum) : sum;
    }

    public Form product(WeightedForms factors) {
        Form[] args = factors.forms();
        double[] weights = factors.weights();
        if (args.length == 0 || factors.number == 0) {
            return constant(factors.number);
        }
        Interval bounds = Interval.of(1, 1);
        for (int i = 0; i < args.length; i++) {
            bounds = bounds.times(args[i].bounds.power(weights[i]));
        }
        return times(factors.number,
            args.length == 1 && weights[0] == 1 ? args[0] : node(Form.Op.PRODUCT, 0, args, weights, null)
            .within(bounds));
    }

    /**
     * The sum of some terms, with the factors that all of them share taken outside. Terms of opposite signs are also
     * put over one denominator, where what would cancel can do so exactly.
     */
    public Form factored(List<Form> terms) {
        List<WeightedForms> products = new ArrayList<>();
        int signs = 0;
        for (Form term : terms) {
            if (!term.is(0)) {
                products.add(WeightedForms.product().times(term, 1));
                signs += term.sign();
            }
        }
        WeightedForms common = WeightedForms.product();
        for (WeightedForms one : products) {
            for (Form base : one.forms()) {
                double least = Double.POSITIVE_INFINITY;
                boolean inAll = true;
                for (WeightedForms product : products) {
                    least = Math.min(least, product.weightOf(base));
                    inAll &= product.weightOf(base) != 0;
                }
                boolean denominator = least < 0 && base.varying && Math.abs(signs) < products.size()
                    && base.sign() != 0;
                common.put(base, inAll || denominator ? least - common.weightOf(base) : 0);
            }
        }
        WeightedForms rest = WeightedForms.sum();
        for (WeightedForms product : products) {
            for (Form base : common.forms()) {
                product.put(base, -common.weightOf(base));
            }
            rest.plus(1, product(product));
        }
        return product(common.times(sum(rest), 1));
    }

    public Form plus(Form a, Form b) {
        return sum(WeightedForms.sum().plus(1, a).plus(1, b));
    }

    public Form minus(Form a, Form b) {
        return sum(WeightedForms.sum().plus(1, a).plus(-1, b));
    }

    public Form complement(Form a) {
        return minus(constant(1), a);
    }

    public Form times(double factor, Form a) {
        return factor == 1 ? a : sum(WeightedForms.sum().plus(factor, a));
    }

    public Form times(Form a, Form b) {
        return product(WeightedForms.product().times(a, 1).times(b, 1));
    }

    public Form over(Form a, Form b) {
        return product(WeightedForms.product().times(a, 1).times(b, -1));
    }

    public Form power(Form base, double exponent) {
        return exponent == 0 ? constant(1) : product(WeightedForms.product().times(base, exponent));
    }

    public Form exp(Form a) {
        // A constant that overflows or underflows would lose its log.
        if (a.isConstant() ? !(Math.abs(a.number) > 700 && Double.isFinite(a.number))
            : a.op == Form.Op.LOG && a.args[0].sign() > 0) {
            return a.isConstant() ? constant(Math.exp(a.number)) : a.args[0];
        }
        return unary(Form.Op.EXP, a, Math.exp(a.bounds.low()), Math.exp(a.bounds.high()));
    }

    public Form expm1(Form a) {
        return a.isConstant() ? constant(Math.expm1(a.number))
            : unary(Form.Op.EXPM1, a, Math.expm1(a.bounds.low()), Math.expm1(a.bounds.high()));
    }

    public Form log(Form a) {
        if (a.isConstant() || a.op == Form.Op.EXP) {
            return a.isConstant() ? constant(Math.log(a.number)) : a.args[0];
        }
        return unary(Form.Op.LOG, a, Math.log(a.bounds.low()), Math.log(a.bounds.high()));
    }

    public Form log1p(Form a) {
        if (a.isConstant() || a.op == Form.Op.EXPM1) {
            return a.isConstant() ? constant(Math.log1p(a.number)) : a.args[0];
        }
        return unary(Form.Op.LOG1P, a, Math.log1p(a.bounds.low()), Math.log1p(a.bounds.high()));
    }

    /** Marks a form that holds a 0 or an infinite value, as data may. Others never reach the ends of their bounds. */
    public Form atEnds(Form form) {
        reachingEnds.set(form.id);
        return form;
    }

    public boolean mayHoldZeros(Form form) {
        return form.is(0) || (!reachingEnds.isEmpty() && form.contains(part -> reachingEnds.get(part.id)));
    }

    /** Whether it stays strictly inside its bounds, but for underflow and overflow. */
    public boolean staysInside(Form form) {
        return !mayHoldZeros(form) && !reachesBounds(form, new BitSet());
    }

    private boolean reachesBounds(Form form, BitSet cleared) {
        boolean ofLaw = form.primitive instanceof DistributionCall || form.primitive instanceof QuantileCall;
        boolean reaches = form.op == Form.Op.BRANCH ? armReachesBounds(form, cleared)
            : form.op == Form.Op.CALL && !ofLaw;
        boolean through = form.op == Form.Op.SUM || form.op == Form.Op.PRODUCT || form.op == Form.Op.LOG;
        for (int i = 0; through && !cleared.get(form.id) && i < form.args.length; i++) {
            reaches |= (form.op == Form.Op.PRODUCT && form.args[i].sign() == 0) || reachesBounds(form.args[i], cleared);
        }
        cleared.set(form.id);
        return reaches;
    }

    /** A branch stays inside only if it is NaN but for one arm, which stays inside or is chosen for being positive. */
    private boolean armReachesBounds(Form branch, BitSet cleared) {
        Form arm = branch.args[1];
        return !isNaN(branch.args[2])
            || (branch.args[0].id != times(-1, arm).id && (arm.isConstant() || reachesBounds(arm, cleared)));
    }

    public Form branch(Form test, Form below, Form otherwise) {
        return branch(0, test, below, otherwise);
    }

    /** One of two equal forms. The test only says which is likelier to keep its digits. */
    public Form either(Form test, Form below, Form otherwise) {
        return branch(1, test, below, otherwise);
    }

    private Form branch(double equalArms, Form test, Form below, Form otherwise) {
        if (test.isConstant() || below.id == otherwise.id || test.bounds.low() >= 0 || test.bounds.high() < 0) {
            return test.bounds.high() < 0 ? below : otherwise;
        }
        Interval bounds = isNaN(below) ? otherwise.bounds : isNaN(otherwise) ? below.bounds
            : below.bounds.or(otherwise.bounds);
        return node(Form.Op.BRANCH, equalArms, new Form[] {test, below, otherwise}, null, null).within(bounds);
    }

    private static boolean isNaN(Form form) {
        return form.isConstant() && Double.isNaN(form.number);
    }

    public Form abs(Form a) {
        return a.sign() != 0 ? times(a.sign(), a) : branch(a, times(-1, a), a).within(Interval.POSITIVE);
    }

    public Form call(Primitive primitive, Form... args) {
        Form canonical = primitive.canonical(this, args);
        return canonical != null ? canonical : node(Form.Op.CALL, 0, args, null, primitive)
            .within(primitive.bounds(args));
    }

    /** The same operation on other arguments. */
    public Form with(Form form, Form... args) {
        WeightedForms all = form.op == Form.Op.SUM ? WeightedForms.sum().plus(1, constant(form.number))
            : WeightedForms.product();
        for (int i = 0; form.weights != null && i < args.length; i++) {
            all = form.op == Form.Op.SUM ? all.plus(form.weights[i], args[i]) : all.times(args[i], form.weights[i]);
        }
        return switch (form.op) {
            case CONSTANT, PARAMETER, VARIABLE -> form;
            case SUM -> sum(all);
            case PRODUCT -> product(all);
            case EXP -> exp(args[0]);
            case EXPM1 -> expm1(args[0]);
            case LOG -> log(args[0]);
            case LOG1P -> log1p(args[0]);
            case BRANCH -> branch(form.number, args[0], args[1], args[2]);
            case CALL -> call(form.primitive, args);
        };
    }

    /** The same operation on the images of its arguments. */
    public Form mapped(Form form, UnaryOperator<Form> image) {
        Form[] args = new Form[form.args.length];
        for (int i = 0; i < args.length; i++) {
            args[i] = image.apply(form.args[i]);
        }
        return with(form, args);
    }

    private Form unary(Form.Op op, Form a, double low, double high) {
        return node(op, 0, new Form[] {a}, null, null).within(Interval.of(low, high));
    }

    private Form node(Form.Op op, double number, Form[] args, double[] weights, Primitive primitive) {
        if (++steps % STEPS_PER_CHECKPOINT == 0) {
            Work.current().checkpoint();
        }
        Form made = new Form(known.size(), op, number, args, weights, primitive);
        if (made.id >= MAX_FORMS || made.depth > MAX_DEPTH) {
            throw new IllegalArgumentException("the formula is too " + (made.id >= MAX_FORMS ? "large"
                : "deeply nested")
                + " to translate; simplify it");
        }
        Form earlier = known.putIfAbsent(made, made);
        size += earlier == null ? 1 + args.length : 0;
        if (size > limit) {
            throw new OverBudget();
        }
        return earlier == null ? made : earlier;
    }
}
