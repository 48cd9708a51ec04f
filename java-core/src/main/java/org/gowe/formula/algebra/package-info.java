/**
 * Forms: a formula as shared sums and products in a normal order, made once each by hash-consing. Interval arithmetic
 * gives their signs. They are differentiated by the time, rewritten by identities, and computed in two ways: as
 * expressions of the graph, and in ball arithmetic. Each function that is not elementary is a
 * {@link org.gowe.formula.algebra.Primitive}, which holds all its rules.
 */
package org.gowe.formula.algebra;
