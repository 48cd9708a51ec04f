package org.gowe.family;

import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/** A function of a law, evaluated point by point. R passes the ordinal, so the order is fixed. */
public enum Curve implements Family.Recipe {
    DENSITY, LOG_DENSITY, HAZARD, LOG_HAZARD, CUMULATIVE_HAZARD, LOG_CUMULATIVE_HAZARD,
    CDF, LOG_CDF, SURVIVAL, LOG_SURVIVAL,
    /** The inverses of the four before them, in the same order. */
    QUANTILE, QUANTILE_OF_LOG, UPPER_QUANTILE, UPPER_QUANTILE_OF_LOG;

    @SuppressWarnings("ImmutableEnumChecker") // A variant is immutable, but only an annotation could say so.
    private final Variant withVaryingParameters = new Variant(true);
    @SuppressWarnings("ImmutableEnumChecker")
    private final Variant atOnePoint = new Variant(false);

    /** For a column of points under one set of parameters. */
    @Override
    public Program compile(Family family) {
        Graph graph = new Graph();
        return Program.perRow(1, formula(family, graph.column(0), graph.inputs(family.size())));
    }

    /** For columns of parameters followed by a column of points. */
    Family.Recipe withVaryingParameters() {
        return withVaryingParameters;
    }

    /** For inputs that are the parameters followed by one point. */
    Family.Recipe atOnePoint() {
        return atOnePoint;
    }

    private boolean isQuantile() {
        return compareTo(QUANTILE) >= 0;
    }

    private boolean takesLog() {
        return this == QUANTILE_OF_LOG || this == UPPER_QUANTILE_OF_LOG;
    }

    /** The formula holds strictly between this and {@link #high}. */
    private double low(Family family) {
        return !isQuantile() ? family.support().lower() : takesLog() ? Double.NEGATIVE_INFINITY : 0;
    }

    private double high(Family family) {
        return !isQuantile() ? family.support().upper() : takesLog() ? 0 : 1;
    }

    private double low(Family family, double[] p) {
        return !isQuantile() && family.hasThreshold() ? family.root().lowerEnd(p) : low(family);
    }

    boolean isInside(Family family, double[] p, double x) {
        return x > low(family, p) && x < high(family);
    }

    /** NaN at and beyond the ends of the range. */
    public Expr formula(Family family, Expr x, Expr[] p) {
        Expr value = isQuantile() ? family.quantile(target(x), p).value() : pick(family.at(Positive.of(x), p));
        if (family.hasThreshold() && !isQuantile()) {
            value = family.at(Positive.of(x), p).tails().cumulativeHazard().log()
                .guard(Delayed.NEXT_TO_NOTHING, Double.POSITIVE_INFINITY, value,
                    family.at(Positive.of(x), p).tails().cumulativeHazard().log()
                        .ifBelow(0, x.constant(Double.NaN), value));
        }
        // A typed law can be NaN anywhere, and only a failed guard makes the caller look.
        value = family.isTyped() ? value.guard(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, value, value)
            : value;
        return x.guard(Math.nextUp(low(family)), high(family), value, x.constant(Double.NaN));
    }

    private Tails target(Expr x) {
        Tails tails = takesLog() ? Tails.ofMinusLogCdf(Positive.of(x.negate()))
            : new Tails(Positive.of(x.negate().log1p().negate()), Positive.of(x.log().negate()));
        return compareTo(UPPER_QUANTILE) < 0 ? tails : tails.mirrored();
    }

    /** Not for a quantile. */
    public Expr pick(Logs logs) {
        Tails tails = logs.tails();
        Expr cumulative = tails.cumulativeHazard().value();
        // Where the cumulative hazard overflows, the log hazard may too, and their difference is not a number.
        return switch (this) {
            case DENSITY -> orElse(logs.density().value(), cumulative, 0);
            case LOG_DENSITY -> orElse(logs.density().log(), cumulative, Double.NEGATIVE_INFINITY);
            case HAZARD -> orElse(logs.hazard().value(), cumulative, Double.POSITIVE_INFINITY);
            case LOG_HAZARD -> orElse(logs.hazard().log(), cumulative, Double.POSITIVE_INFINITY);
            case CUMULATIVE_HAZARD -> cumulative;
            case LOG_CUMULATIVE_HAZARD -> tails.cumulativeHazard().log();
            case CDF -> tails.cdf().value();
            case LOG_CDF -> tails.cdf().log();
            case SURVIVAL -> tails.survival().value();
            default -> tails.survival().log();
        };
    }

    private static Expr orElse(Expr value, Expr cumulative, double limit) {
        return value.guard(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, value,
            cumulative.negate().ifBelow(-Double.MAX_VALUE, value.constant(limit), value));
    }

    /** The exact value at or beyond an end of the range. */
    double atEdge(Family family, double[] p, double x) {
        if (isQuantile()) {
            if (x != low(family) && x != high(family)) {
                return Double.NaN;
            }
            boolean atStart = (x == low(family)) == (compareTo(UPPER_QUANTILE) < 0);
            return atStart ? family.root().lowerEnd(p) : family.support().upper();
        }
        boolean past = x >= high(family);
        if (past && compareTo(CUMULATIVE_HAZARD) >= 0 && family.growth(p).isBounded()) {
            Distribution law = new Distribution(family, p);
            return law.at(this, law.lateTime());
        }
        double density = x == low(family, p) && Double.isFinite(x) ? family.onset(p).density()
            : x == high(family) && Double.isFinite(x) ? new Distribution(family, p).ending().density() : 0;
        double plain = switch (this) {
            case DENSITY, LOG_DENSITY -> density;
            case HAZARD, LOG_HAZARD -> past ? new Distribution(family, p).finalHazard() : density;
            case CUMULATIVE_HAZARD, LOG_CUMULATIVE_HAZARD -> past ? Double.POSITIVE_INFINITY : 0;
            case CDF, LOG_CDF -> past ? 1 : 0;
            default -> past ? 0 : 1;
        };
        return name().startsWith("LOG_") ? Math.log(plain) : plain;
    }

    private final class Variant implements Family.Recipe {
        private final boolean varying;

        Variant(boolean varying) {
            this.varying = varying;
        }

        @Override
        public Program compile(Family family) {
            Graph graph = new Graph();
            int k = family.size();
            Expr[] values = new Expr[k + 1];
            for (int i = 0; i <= k; i++) {
                values[i] = varying ? graph.column(i) : graph.input(i);
            }
            Expr formula = formula(family, values[k], values);
            return varying ? Program.perRow(k + 1, formula) : Program.ofNumbers(0, formula);
        }
    }
}
