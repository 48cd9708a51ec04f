package org.gowe.formula.algebra;

import org.gowe.family.Logs;
import org.gowe.math.ball.Ball;
import org.gowe.math.graph.Expr;

/**
 * A law whose functions a formula calls. Their arguments are the point, for the beta its complement, and then the
 * parameters.
 */
public interface InnerLaw {
    /** One of a law's functions. */
    enum Part { CDF, SURVIVAL, DENSITY, HAZARD }

    /** How many arguments stand for the point. */
    default int points() {
        return 1;
    }

    /** Whether its support begins at 0. */
    default boolean isOfPositiveValues() {
        return true;
    }

    Logs logs(SignedLog[] args);

    Ball enclose(Part part, BallEvaluator balls, Ball[] args);

    /** See {@link Primitive#encloseLog}. */
    default Ball encloseLog(Part part, BallEvaluator balls, Ball[] args) {
        return null;
    }

    default Form density(FormPool forms, Form[] args) {
        return forms.call(new DistributionCall(this, Part.DENSITY), args);
    }

    default Expr[] parametersOf(SignedLog[] args) {
        Expr[] p = new Expr[args.length - points()];
        for (int i = 0; i < p.length; i++) {
            p[i] = args[points() + i].value();
        }
        return p;
    }
}
