package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gowe.family.Family;

/** The ids of mixtures and competing modes. Each part's id follows its length, so it may hold any character. */
public enum Blends {
    MIXTURE, COMPETING;

    private String opening() {
        return name().toLowerCase(Locale.ROOT) + "(";
    }

    public Family of(List<Family> parts) {
        return Family.of(
            parts.stream().map(part -> part.id().length() + "'" + part.id())
                .collect(Collectors.joining(",", opening(), ")")),
            parts.stream().map(Family::label).collect(Collectors.joining(", ", opening(), ")")),
            this == MIXTURE ? new Mixture(parts) : new Competing(parts));
    }

    /** Null if the id is not that of a blend. */
    public static Family parse(String id, Function<String, Family> partOf) {
        for (Blends kind : values()) {
            if (id.startsWith(kind.opening())) {
                return kind.of(partsOf(id, kind.opening().length()).stream().map(partOf).toList());
            }
        }
        return null;
    }

    private static List<String> partsOf(String id, int first) {
        List<String> parts = new ArrayList<>();
        Matcher length = Pattern.compile("(\\d{1,8})'").matcher(id);
        int next = first;
        while (next < id.length()) {
            int end = length.region(next, id.length()).lookingAt() ? length.end() + Integer.parseInt(length.group(1))
                : id.length();
            if (end >= id.length()) {
                throw new IllegalArgumentException("this is not the id of a mixture or of competing modes; make one "
                    + "with life_mixture() or life_competing()");
            }
            parts.add(id.substring(length.end(), end));
            next = end + 1;
        }
        return parts;
    }
}

