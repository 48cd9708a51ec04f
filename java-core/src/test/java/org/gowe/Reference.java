package org.gowe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gowe.family.Distribution;
import org.gowe.family.registry.Registry;

/** The independent reference files, which the R tests read too. */
public final class Reference {
    private static final Path FOLDER = Path.of(System.getProperty("gowe.reference"));

    private Reference() { }

    public static List<Map<String, String>> rows(String file) {
        List<String> lines = lines(FOLDER.resolve(file));
        String[] header = cells(lines.get(0));
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = cells(line);
            Map<String, String> row = new LinkedHashMap<>();
            for (int i = 0; i < header.length; i++) {
                row.put(header[i], cells[i]);
            }
            rows.add(row);
        }
        return rows;
    }

    public static double[] data(String name) {
        return lines(FOLDER.resolve("../../../data-raw/" + name + ".csv")).stream().skip(1)
            .mapToDouble(Double::parseDouble).toArray();
    }

    public static double number(String text) {
        return Double.parseDouble(text.replace("Inf", "Infinity"));
    }

    public static Distribution law(String family, String parameters) {
        return Distribution.of(Registry.family(family),
            Arrays.stream(parameters.split(";")).mapToDouble(item -> number(item.split("=")[1])).toArray());
    }

    public static void assertClose(double expected, double actual, double relative, String what) {
        assertEquals(expected, actual, Double.isFinite(expected) ? relative * Math.abs(expected) : 0, what);
    }

    private static String[] cells(String line) {
        // A comma with an odd number of quotes after it is inside a cell.
        return Arrays.stream(line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1)).map(cell -> cell.replace("\"", ""))
            .toArray(String[]::new);
    }

    private static List<String> lines(Path path) {
        try {
            return Files.readAllLines(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
