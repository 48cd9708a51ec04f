/**
 * Fits. {@code Fitter} takes a problem, has {@code Exploration} climb from its starts and {@code Candidates} pick the
 * best end, and returns nothing that has not had a verdict.
 */
package org.gowe.fit;
