/**
 * Ball arithmetic: numbers of any precision that carry a bound on their own error.
 * It serves the rare values that doubles cannot give. The Java libraries of many digits bound no errors,
 * and took 5 ms or more for a first point.
 */
package org.gowe.math.ball;
