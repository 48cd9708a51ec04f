/** A formula's text, in R's syntax, as a tree of calls. Nothing here knows what a function means. */
package org.gowe.formula.syntax;
