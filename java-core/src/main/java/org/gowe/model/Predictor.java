package org.gowe.model;

/**
 * A linear predictor: a run of covariate columns times their effects.
 *
 * @param parameter which of the family's it acts on, if that is the target
 */
public record Predictor(Target target, int parameter, int columns) {
    public static Predictor of(Target target, int columns) {
        return new Predictor(target, -1, columns);
    }

    public static Predictor ofParameter(int parameter, int columns) {
        return new Predictor(Target.PARAMETER, parameter, columns);
    }

    /** By hand: a record's own takes tens of milliseconds to link on a script's first fit. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Predictor that && that.target == target && that.parameter == parameter
            && that.columns == columns;
    }

    @Override
    public int hashCode() {
        return (columns * 64 + parameter) * 8 + target.ordinal();
    }
}
