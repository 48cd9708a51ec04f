/** What is fitted: a criterion on a sample, in working units, and what the data must satisfy to have an estimate. */
package org.gowe.fit.problem;
