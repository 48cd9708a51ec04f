/**
 * Rewrites a law so that doubles keep its digits in both tails. Towards an end of the support each part is split into
 * its limit and its gap from that limit. Limits then cancel in the algebra, and gaps are computed without subtraction.
 *
 * <p>Take S = 1 - G^a, with G = 1 - exp(-x), as x grows. G has the limit 1 and the gap -exp(-x). So log G has the limit
 * 0, and is log1p(-exp(-x)). G^a is exp(a log G), with the limit 1 and the gap expm1(a log G). In S the two limits
 * cancel, which leaves -expm1(a log1p(-exp(-x))).
 *
 * <p>A form is its limit plus its gap whatever limit is chosen, so each step is an identity. Only constants are folded.
 */
package org.gowe.formula.tails;
