package org.gowe.fit.verdict;

/**
 * What is said of a fit.
 *
 * @param cautioned whether the note ends with something that the user must hear whatever the status
 * @param setAside a higher log-likelihood that was seen at a degenerate law, or NaN
 */
public record Remarks(String note, boolean cautioned, double setAside) {
    public static final Remarks NONE = of("");

    public static Remarks of(String note) {
        return new Remarks(note, false, Double.NaN);
    }
}
