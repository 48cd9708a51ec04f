package org.gowe.family;

import java.util.Arrays;
import java.util.List;
import org.gowe.math.graph.Expr;

/** A leaf that is made of whole families. No straight line describes it, so its starts follow a {@link Track}. */
public interface Composite extends Baseline {
    List<Family> parts();

    /** Where the parameters of a part begin. */
    int offset(int part);

    List<double[]> starts(Track track);

    default double[] of(int part, double[] p) {
        return Arrays.copyOfRange(p, offset(part), offset(part) + parts().get(part).size());
    }

    default Expr[] of(int part, Expr[] p) {
        return Arrays.copyOfRange(p, offset(part), offset(part) + parts().get(part).size());
    }

    /** Why parameters that are each in range give no law, or null. */
    default String fault(double[] p) {
        String fault = null;
        for (int k = 0; fault == null && k < parts().size(); k++) {
            fault = parts().get(k).fault(of(k, p));
        }
        return fault;
    }

    @Override
    default boolean isTyped() {
        for (Family part : parts()) {
            if (part.isTyped()) {
                return true;
            }
        }
        return false;
    }

    @Override
    default boolean isSameAs(Baseline other) {
        return other instanceof Composite that && that.getClass() == getClass()
            && that.parts().stream().map(Family::id).toList().equals(parts().stream().map(Family::id).toList());
    }
}
