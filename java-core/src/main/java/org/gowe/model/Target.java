package org.gowe.model;

import org.gowe.family.Family;
import org.gowe.family.Generated;
import org.gowe.family.Node;

/** What a linear predictor acts on. All but a parameter are a node over the family, with the predictor as its own. */
public enum Target implements Family.Wrapper {
    /** The predictor is a log time ratio. */
    TIME,
    /** The predictor is a log hazard ratio. */
    HAZARD,
    /** The predictor is a log odds ratio of failure. */
    ODDS,
    /** The predictor is the log of a factor on the spread of log time. */
    SPREAD,
    /** The predictor is added to a parameter's link. */
    PARAMETER;

    @Override
    public Node over(Node inner) {
        return this == TIME ? new Stretched(inner) : this == SPREAD ? new Spread(inner)
            : new Generated(new Proportional(this == ODDS), inner);
    }
}
