/** A typed objective with its data. Each sum over rows is a stage, whose value and derivatives later stages read. */
package org.gowe.formula.objective;
