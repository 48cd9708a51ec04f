/**
 * Where searches begin: at the family's guesses and its nested laws, past the valleys around a maximum, and on the
 * corners of a likelihood. These only propose, so a poor one costs time and cannot make an answer wrong.
 */
package org.gowe.fit.start;
