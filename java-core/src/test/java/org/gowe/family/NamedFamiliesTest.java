package org.gowe.family;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.gowe.Law;
import org.gowe.Laws;
import org.gowe.Reference;
import org.gowe.data.Observations;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedFamiliesTest extends LawContract {
    @Override
    Stream<String> families() {
        return Law.families().stream();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gmw            | a=1;alpha=0.3;lambda=0.5;beta=1.7       | modweibull   | alpha=0.3;lambda=0.5;beta=1.7
        gmw            | a=2.5;alpha=0.3;lambda=0;beta=1.7       | gammaweibull | a=2.5;alpha=0.3;beta=1.7
        gmw            | a=2.5;alpha=0.3;lambda=0;beta=1         | gamma        | shape=2.5;rate=0.3
        modweibull     | alpha=0.25;lambda=0;beta=2              | weibull      | shape=2;scale=2
        golew          | a=1;b=2;c=3;lambda=0.4;beta=1           | golee        | a=1;b=2;c=3;lambda=0.4
        golee          | a=0.7;b=0;c=1;lambda=0.4                | gompertz     | theta=0.7;lambda=0.4
        betamodweibull | a=2;b=0.6;alpha=0.3;lambda=0;beta=1.7   | betaweibull  | a=2;b=0.6;lambda=0.3;beta=1.7
        betaweibull    | a=2.2;b=1;lambda=0.3;beta=1.7           | expweibull   | a=2.2;lambda=0.3;beta=1.7
        kumweibull     | a=2.2;b=1;lambda=0.25;beta=2            | burrx        | alpha=2.2;lambda=0.5
        betaexp        | a=1;b=3;lambda=0.5                      | exp          | rate=1.5
        kumexp         | a=0.4;b=1;lambda=0.5                    | expexp       | alpha=0.4;lambda=0.5
        moexp          | alpha=1;lambda=0.5                      | lfr          | alpha=0.5;lambda=0
        lfr            | alpha=0;lambda=0.5                      | weibull      | shape=2;scale=2
        expmomexp      | a=1;b=2                                 | gamma        | shape=2;rate=0.5
        chen           | alpha=1;lambda=0.7                      | gompertz     | theta=0.7;lambda=1
        power:gowe     | a=1;alpha=0.4;lambda=2                  | gowe         | alpha=0.4;lambda=2
        """)
    void nestedLawsAgree(String large, String largeParameters, String small, String smallParameters) {
        Distribution outer = Reference.law(large, largeParameters);
        Distribution inner = Reference.law(small, smallParameters);
        for (double x : inner.at(Curve.QUANTILE_OF_LOG, new double[] {-100, -3, -0.5, -1e-3, -1e-100})) {
            for (Curve curve : List.of(Curve.DENSITY, Curve.HAZARD, Curve.LOG_CDF, Curve.LOG_SURVIVAL)) {
                Reference.assertClose(inner.at(curve, x), outer.at(curve, x), 1e-11, curve + " at " + x);
            }
        }
        for (double end : new double[] {0, Double.POSITIVE_INFINITY}) {
            Reference.assertClose(inner.at(Curve.HAZARD, end), outer.at(Curve.HAZARD, end), 1e-14, "hazard at " + end);
        }
    }

    /** Large shapes take another method than small ones. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gamma   | shape=0.02;rate=2
        gamma   | shape=19;rate=2
        gamma   | shape=21;rate=2
        gamma   | shape=30000;rate=2
        betaexp | a=25;b=40;lambda=2
        betaexp | a=9000;b=30;lambda=2
        betaexp | a=1e6;b=0.05;lambda=2
        betaexp | a=3;b=1e7;lambda=2
        betaexp | a=2;b=3;lambda=2
        """)
    void censoredTermsHaveExactShapeDerivatives(String family, String parameters) {
        Distribution law = Reference.law(family, parameters);
        for (double x : law.at(Curve.QUANTILE, new double[] {1e-4, 0.3, 0.55, 0.9, 1 - 1e-6})) {
            Laws.assertDerivatives(law, Observations.between(DoubleBuffer.wrap(new double[] {x, 0}),
                DoubleBuffer.wrap(new double[] {Double.POSITIVE_INFINITY, x})));
        }
    }
}
