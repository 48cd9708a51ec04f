package org.gowe.fit.verdict;

import java.util.Locale;

/** How a fit ended. R and stored studies rely on the order. */
public enum Status {
    CONVERGED, BOUNDARY, RIDGE, FAILED;

    public boolean isRegular() {
        return this == CONVERGED || this == BOUNDARY;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
