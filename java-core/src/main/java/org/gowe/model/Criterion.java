package org.gowe.model;

import org.gowe.math.graph.Expr;

/** What an estimator maximises: the weighted total of one term for each subject. */
public interface Criterion {
    Expr term(Subject subject);
}
