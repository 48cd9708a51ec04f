package org.gowe.data;

/** The times, and the other numbers, that describe a subject. */
public enum Column {
    /** The lifetime lies in (LOWER, UPPER]. */
    LOWER, UPPER,
    /** The subject was seen only because its lifetime lies in (ENTRY, LIMIT]. */
    ENTRY, LIMIT,
    /** The hazard of other causes at its failure. */
    BACKGROUND,
    /** Its plotting position, which only a sample arranged for a minimum distance has. */
    POSITION
}
