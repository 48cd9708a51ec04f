package org.gowe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.formula.Families;
import org.gowe.formula.law.CrossCheck;
import org.gowe.formula.law.Definition;
import org.gowe.formula.law.TypedLaw;
import org.gowe.math.Range;

/**
 * A law typed as a formula, in R's syntax: arithmetic, local variables, functions, {@code exp}, {@code log} and their
 * kin, trigonometry, {@code gamma}, {@code beta}, the d and p functions of R and of gowe, {@code qnorm},
 * {@code qgamma}, {@code qbeta}, {@code ifelse}, {@code pmin} and {@code pmax}. Its {@link #family} is an id for
 * {@link Law}, {@link Fit} and {@link Comparison}, which can be stored. The law's values are right to 1e-9, or NaN.
 * It is immutable: each {@code with} method gives a new object.
 *
 * <pre>{@code
 * String dagum = Formula.of(Formula.Kind.CDF, "(1 + (x / s)^-a)^-b", "a", "b", "s").family();
 * Fit fit = Fit.of(dagum, lifetimes);
 * }</pre>
 */
public final class Formula {
    /** Which function of the law a formula gives. */
    public enum Kind {
        /** The probability of failure by the time. */
        CDF,
        /** The probability of lasting beyond it. */
        SURVIVAL,
        /** The cumulative hazard. */
        CUMHAZ,
        /** The hazard, which is integrated numerically. */
        HAZARD,
        /** The density, which is integrated numerically. */
        DENSITY
    }

    private final Definition definition;

    private Formula(Definition definition) {
        this.definition = definition;
    }

    /**
     * {@return a law on the positive numbers, with positive parameters}
     *
     * @param kind what the formula gives
     * @param text the formula, in the time {@code x}
     * @param parameters the names of its parameters, in order
     */
    public static Formula of(Kind kind, String text, String... parameters) {
        return new Formula(new Definition("typed", Definition.Statement.valueOf(kind.name()), text, "x",
            Arrays.stream(parameters).map(name -> new Definition.Unknown(name, name, Range.POSITIVE)).toList(),
            Range.POSITIVE, ""));
    }

    /**
     * {@return this law under a name, for messages}
     *
     * @param name any text
     */
    public Formula withName(String name) {
        return with(name, definition.variable(), definition.parameters(), definition.support(), definition.baseline());
    }

    /**
     * {@return this law with other bounds on a parameter} A bound is itself allowed if the formula is a law there.
     *
     * @param parameter its name
     * @param lower its lower bound, which may be infinite
     * @param upper its upper bound, which may be infinite
     */
    public Formula withRange(String parameter, double lower, double upper) {
        List<String> names = definition.parameters().stream().map(Definition.Unknown::name).toList();
        if (!names.contains(parameter)) {
            throw new IllegalArgumentException("there is no parameter " + parameter + "; use one of " + names);
        }
        List<Definition.Unknown> changed = new ArrayList<>(definition.parameters());
        changed.set(names.indexOf(parameter), new Definition.Unknown(parameter, parameter, Range.open(lower, upper)));
        return with(definition.name(), definition.variable(), changed, definition.support(), definition.baseline());
    }

    /**
     * {@return this law on an interval}
     *
     * @param lower its lower end, 0 or above
     * @param upper its upper end, which may be infinite
     */
    public Formula withSupport(double lower, double upper) {
        return with(definition.name(), definition.variable(), definition.parameters(), Range.open(lower, upper),
            definition.baseline());
    }

    /**
     * {@return this formula as a generator} It is then in {@code G}, the baseline's distribution function, and not in
     * {@code x}; the baseline's parameters follow its own.
     *
     * @param family the id of the baseline, whose support the law takes
     */
    public Formula withBaseline(String family) {
        return with(definition.name(), "G", definition.parameters(), definition.support(), family);
    }

    private Formula with(String name, String variable, List<Definition.Unknown> parameters, Range support,
                         String baseline) {
        return new Formula(new Definition(name, definition.statement(), definition.formula(), variable, parameters,
            support, baseline));
    }

    /**
     * {@return the id of the family} A formula that cannot be translated, or is not that of a law, is a bad argument.
     */
    public String family() {
        return Families.define(definition).id();
    }

    /** {@return which parameters no data can identify, and where far from 1 they give no law; empty if neither} */
    public String caveat() {
        return ((TypedLaw) Families.define(definition).root()).warning();
    }

    /**
     * {@return this law, once another of its functions is found to agree with it} One that does not is a bad argument.
     *
     * @param kind what the other formula gives
     * @param text that formula
     */
    public Formula checkedAgainst(Kind kind, String text) {
        CrossCheck.of(Families.define(definition)).check(Definition.Statement.valueOf(kind.name()), text);
        return this;
    }
}
