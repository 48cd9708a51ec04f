/**
 * Formulas that users type, as laws or as objectives. The packages under this one take a formula from its text to the
 * graph; this one finds any family by its id.
 */
package org.gowe.formula;
