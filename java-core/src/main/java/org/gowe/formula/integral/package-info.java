/** The tails of a law that is given by its density or its hazard, with their derivatives by the parameters. */
package org.gowe.formula.integral;
