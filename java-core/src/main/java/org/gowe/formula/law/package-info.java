/**
 * A typed law as a family: its definition, its functions as forms, and what trying it shows of its validity, its bounds
 * and its units.
 */
package org.gowe.formula.law;
