/**
 * Makes each value of a law's forms right or NaN. A row is computed in doubles with a bound on its rounding, and again
 * in ball arithmetic if that bound is too large.
 */
package org.gowe.formula.accuracy;
