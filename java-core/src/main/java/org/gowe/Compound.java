package org.gowe;

import java.util.Arrays;
import org.gowe.family.composite.Blends;
import org.gowe.formula.Families;

/** The ids of families that are made of others. Any class that takes a family takes one. */
public final class Compound {
    private Compound() { }

    /**
     * {@return the id of a mixture} Its parameters are the weights of all components but the last, then each one's own.
     *
     * @param components the ids of 2 to 6 families
     */
    public static String mixture(String... components) {
        return of(Blends.MIXTURE, components);
    }

    /**
     * {@return the id of the first failure of independent modes} Its parameters are each mode's in turn.
     *
     * @param modes the ids of 2 to 6 families
     */
    public static String competing(String... modes) {
        return of(Blends.COMPETING, modes);
    }

    private static String of(Blends kind, String... ids) {
        return kind.of(Arrays.stream(ids).map(Families::of).toList()).id();
    }
}

