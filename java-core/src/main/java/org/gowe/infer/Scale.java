package org.gowe.infer;

/** How a prediction follows from its link, on which intervals cannot leave its range. */
enum Scale {
    /** The link is its log. */
    POSITIVE(1, Double.POSITIVE_INFINITY),
    /** The link is the log of the cumulative hazard. */
    FAILURE(1, 1), SURVIVAL(-1, 1);

    /** The sign of its change as the link rises. */
    final int direction;
    final double upper;

    Scale(int direction, double upper) {
        this.direction = direction;
        this.upper = upper;
    }

    double fromLink(double link) {
        return switch (this) {
            case POSITIVE -> Math.exp(link);
            case FAILURE -> -Math.expm1(-Math.exp(link));
            case SURVIVAL -> Math.exp(-Math.exp(link));
        };
    }

    double slope(double link) {
        return this == POSITIVE ? Math.exp(link) : link == Double.POSITIVE_INFINITY ? 0
            : direction * Math.exp(link - Math.exp(link));
    }
}
