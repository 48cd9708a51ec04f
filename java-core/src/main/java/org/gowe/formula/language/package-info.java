/**
 * What the names in a formula mean. The interpreter turns syntax into forms, and matches arguments as R does. Most
 * functions are written in the prelude, in the formula's own language, from a few built-in ones.
 */
package org.gowe.formula.language;
