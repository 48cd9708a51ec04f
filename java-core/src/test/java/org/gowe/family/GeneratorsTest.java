package org.gowe.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.gowe.family.registry.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorsTest extends LawContract {
    @Override
    Stream<String> families() {
        return Stream.of("gole", "gamma", "beta", "kum", "power", "mo").flatMap(generator ->
            Stream.of("gowe", "lomax", "lnorm", "gamma", "chen", "kumexp").map(base -> generator + ":" + base));
    }

    @Test
    void collidingNamesGetAPrefix() {
        assertEquals(List.of("a", "b", "base_a", "base_b", "c", "lambda"), Registry.family("beta:golee").names());
        assertEquals(List.of("a", "base_base_a", "base_a", "lambda", "beta"),
            Registry.family("power:power:expweibull").names());
    }

    @ParameterizedTest
    @CsvSource({"weibull,gmw,SPECIAL_CASE", "expexp,kumweibull,SPECIAL_CASE", "golee,golew,SPECIAL_CASE",
        "exp,lomax,LIMIT", "gowe,gmw,UNKNOWN", "weibull,golew,UNKNOWN", "gamma,betaweibull,UNKNOWN"})
    void nestingFollowsFromComposition(String small, String large, Nesting expected) {
        assertEquals(expected, Nesting.of(Registry.family(small), Registry.family(large)));
    }
}
