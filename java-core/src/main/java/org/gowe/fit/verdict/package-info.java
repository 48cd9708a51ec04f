/**
 * What the end of a search is. {@code Verdict} gives the status, and makes the estimate. {@code Notes} puts its fields
 * into words, which nothing reads back.
 */
package org.gowe.fit.verdict;
