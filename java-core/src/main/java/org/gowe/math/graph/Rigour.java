package org.gowe.math.graph;

/** How far a computation makes sure of a formula that may lose its digits. Those that cannot lose any ignore it. */
public enum Rigour {
    /** Doubles, as they come. For the steps of a search whose end is then checked. */
    UNCHECKED,
    /** Each row is right or NaN, and only a few rows get more digits. Derivatives are good enough to steer by. */
    RATIONED,
    /** Each row is right or NaN, with its derivatives, and gets up to 150 digits. For work of many steps. */
    MODERATE,
    /** Each row is right or NaN, with its derivatives, and gets up to 1,200 digits. */
    FULL
}
