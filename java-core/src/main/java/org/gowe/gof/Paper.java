package org.gowe.gof;

import org.gowe.math.special.Normal;

/** Probability paper: the scale on which the laws of a family are straight lines. */
public enum Paper {
    WEIBULL, LNORM, LLOGIS, EXP;

    public double height(double p) {
        return switch (this) {
            case WEIBULL -> Math.log(-Math.log1p(-p));
            case LNORM -> p > 0 && p < 1 ? Normal.quantile(-Math.log(p), -Math.log1p(-p)) : LLOGIS.height(p);
            case LLOGIS -> Math.log(p) - Math.log1p(-p);
            case EXP -> -Math.log1p(-p);
        };
    }
}
