package org.gowe.formula.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CancellationException;
import org.gowe.formula.algebra.FormPool;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static String prefix(Syntax node) {
        if (node.arguments() == null) {
            return node.name() == null ? Range.plain(node.number()) : node.name();
        }
        return node.name() + node.arguments().stream().map(ParserTest::prefix).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"a + b * c | a + (b * c)", "a - b - c | (a - b) - c", "a^b^c | a^(b^c)",
        "-a^b | -(a^b)", "a^-b * c | (a^(-b)) * c", "a < b & c | (a < b) & c"})
    void operatorsBindAsInR(String text, String bracketed) {
        assertEquals(prefix(Parser.parse(bracketed)), prefix(Parser.parse(text)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"a +", "(a", "a b", "f(a,, b"})
    void refusesBrokenText(String text) {
        assertThrows(IllegalArgumentException.class, () -> Parser.parse(text));
    }

    @Test
    void aTranslationStopsWhenItsJobIsInterrupted() {
        Work earlier = Work.serve(new Work(1, () -> true));
        try {
            assertThrows(CancellationException.class, () -> DeepStack.run(() -> {
                FormPool forms = new FormPool();
                while (true) {
                    forms.constant(1);
                }
            }));
        } finally {
            Work.serve(earlier);
        }
    }
}
