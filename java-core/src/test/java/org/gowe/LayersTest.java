package org.gowe;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final List<String> LAYERS =
        List.of("math", "family", "property", "optimise", "formula", "data", "model", "fit", "infer", "gof", "study",
        "bridge");

    @Test
    void packagesDependOneWay() throws IOException {
        for (String layer : LAYERS) {
            try (Stream<Path> paths = Files.walk(Path.of("src/main/java/org/gowe", layer))) {
                for (Path file : paths.filter(Files::isRegularFile).toList()) {
                    for (String line : Files.readAllLines(file)) {
                        if (line.startsWith("import org.gowe.")) {
                            assertTrue(LAYERS.subList(0, LAYERS.indexOf(layer) + 1).contains(line.split("\\.")[2]),
                                file + ": " + line);
                        }
                    }
                }
            }
        }
    }
}
