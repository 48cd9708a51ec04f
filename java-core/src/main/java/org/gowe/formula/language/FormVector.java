package org.gowe.formula.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gowe.formula.algebra.Form;

/**
 * A vector of a formula. Its elements fall into pieces, and all those of a piece have one form.
 *
 * @param owners the piece of each element, or null if there is only one
 */
public record FormVector(int length, Form[] pieces, int[] owners) {
    /** Each piece is compiled apart. */
    private static final int MAX_PIECES = 500;

    public static FormVector of(Form form) {
        return new FormVector(1, new Form[] {form}, null);
    }

    /** Equal pieces are merged, and those that no element has are dropped. */
    public static FormVector of(List<Form> pieces, int[] owners) {
        List<Form> kept = new ArrayList<>();
        Map<Form, Integer> places = new HashMap<>();
        int[] moved = new int[pieces.size()];
        Arrays.fill(moved, -1);
        for (int i = 0; i < owners.length; i++) {
            if (moved[owners[i]] < 0) {
                Integer earlier = places.putIfAbsent(pieces.get(owners[i]), kept.size());
                moved[owners[i]] = earlier == null ? kept.size() : earlier;
                if (earlier == null) {
                    kept.add(pieces.get(owners[i]));
                }
            }
            owners[i] = moved[owners[i]];
        }
        requireFew(kept.size());
        return new FormVector(owners.length, kept.toArray(new Form[0]), kept.size() == 1 ? null : owners);
    }

    private static void requireFew(int pieces) {
        if (pieces > MAX_PIECES) {
            throw new IllegalArgumentException("a vector has more than " + MAX_PIECES
                + " elements with formulas of their own");
        }
    }

    int owner(int element) {
        return owners == null ? 0 : owners[element];
    }

    /** The elements of one piece. */
    public int[] elementsOf(int piece) {
        return IntStream.range(0, length).filter(i -> owner(i) == piece).toArray();
    }

    /** Element by element. Each argument has one element, or as many as the longest. */
    public static FormVector map(FormVector[] args, Function<Form[], Form> operation) {
        int length = 1;
        boolean whole = true;
        for (FormVector arg : args) {
            length = arg.length == 1 ? length : arg.length;
            whole &= arg.owners == null;
        }
        if (whole) {
            return new FormVector(length, new Form[] {operation.apply(formsAt(args, 0))}, null);
        }
        // Elements are told apart by one argument after another.
        int[] owners = new int[length];
        int count = 1;
        for (FormVector arg : args) {
            int[] numbers = new int[count * arg.pieces.length];
            count = arg.owners == null ? count : 0;
            for (int i = 0; arg.owners != null && i < length; i++) {
                int pair = owners[i] * arg.pieces.length + arg.owners[i];
                numbers[pair] = numbers[pair] == 0 ? ++count : numbers[pair];
                owners[i] = numbers[pair] - 1;
            }
            requireFew(count);
        }
        List<Form> pieces = new ArrayList<>();
        for (int i = 0; pieces.size() < count && i < length; i++) {
            if (owners[i] == pieces.size()) {
                pieces.add(operation.apply(formsAt(args, i)));
            }
        }
        return of(pieces, owners);
    }

    private static Form[] formsAt(FormVector[] args, int element) {
        Form[] forms = new Form[args.length];
        for (int a = 0; a < forms.length; a++) {
            forms[a] = args[a].pieces[args[a].owner(element)];
        }
        return forms;
    }
}
