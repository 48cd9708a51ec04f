package org.gowe.data;

import java.util.ArrayList;
import java.util.List;

/** What is known of a subject, as far as that changes the form of its term. Equal kinds are one object. */
public final class Kind {
    /** An interval narrower than this share of its start may hold too little probability to find by subtraction. */
    private static final double NARROW_SHARE = 1e-2;
    /** Likewise for the hazard met since entry, which is not needed to as many digits. */
    private static final double BRIEF_SHARE = 1e-5;
    private static final int EVENTS = Event.values().length;
    private static final int ENTRIES = Entry.values().length;
    static final int COUNT = EVENTS * ENTRIES * 4;
    private static final Kind[] ALL = new Kind[COUNT];

    /** An exact failure with its plotting position. */
    static final Kind PLACED = new Kind(COUNT);

    /** How a lifetime was seen. */
    public enum Event { EXACT, RIGHT, LEFT, INTERVAL, NARROW_INTERVAL }

    /** When a subject came under observation: at 0, later, or only just before its lifetime's lower end. */
    public enum Entry { NONE, LATE, JUST_BEFORE }

    public final Event event;
    public final Entry entry;
    public final boolean limited;
    public final boolean hasBackground;
    /** The columns that its rows carry, ahead of their covariates. */
    public final List<Column> columns;
    final int code;

    private Kind(int code) {
        this.code = code;
        event = Event.values()[code % EVENTS];
        entry = Entry.values()[code / EVENTS % ENTRIES];
        limited = code / (EVENTS * ENTRIES) % 2 == 1;
        hasBackground = code / (EVENTS * ENTRIES * 2) % 2 == 1;
        List<Column> carried = new ArrayList<>();
        for (Column column : Column.values()) {
            if (carries(column)) {
                carried.add(column);
            }
        }
        columns = List.copyOf(carried);
    }

    static {
        for (int code = 0; code < COUNT; code++) {
            ALL[code] = new Kind(code);
        }
    }

    private boolean carries(Column column) {
        if (column == Column.LOWER || column == Column.UPPER) {
            return column == Column.LOWER ? event != Event.LEFT : event != Event.EXACT && event != Event.RIGHT;
        }
        return column == Column.ENTRY ? entry != Entry.NONE : column == Column.LIMIT ? limited
            : column == Column.BACKGROUND ? hasBackground : code == COUNT;
    }

    static Kind withCode(int code) {
        return ALL[code];
    }

    /** The kind of a row, or null if the row says nothing. */
    public static Kind of(Observations data, int row) {
        double lower = data.lower().get(row);
        double upper = data.upperAt(row);
        if (!(data.weightAt(row) > 0) || (lower == 0 && upper == Double.POSITIVE_INFINITY)) {
            return null;
        }
        Event event = upper == Double.POSITIVE_INFINITY ? Event.RIGHT : lower == upper ? Event.EXACT
            : lower == 0 ? Event.LEFT : upper - lower < NARROW_SHARE * lower ? Event.NARROW_INTERVAL : Event.INTERVAL;
        double entered = data.entryAt(row);
        Entry entry = entered == 0 ? Entry.NONE
            : lower - entered < BRIEF_SHARE * lower ? Entry.JUST_BEFORE : Entry.LATE;
        int flags = (data.limitAt(row) < Double.POSITIVE_INFINITY ? 1 : 0)
            + (event == Event.EXACT && data.background() != null && data.background().get(row) > 0 ? 2 : 0);
        return ALL[event.ordinal() + EVENTS * (entry.ordinal() + ENTRIES * flags)];
    }
}
