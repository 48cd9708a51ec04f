package org.gowe.formula.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.WeightedForms;

/** What the elements of a vector stand for. In a law they are only a few separate formulas. */
public class VectorOps {
    public final FormPool forms;

    public VectorOps(FormPool forms) {
        this.forms = forms;
    }

    /** Whether NaN and NA pass through tests and laws as they do in R. */
    public boolean isStrict() {
        return false;
    }

    /** What to keep of the result of some arithmetic. */
    public Form ofArithmetic(Form result, Form[] operands) {
        return result;
    }

    /** A form whose element i is element index[i] of the given one. */
    public Form gathered(Form form, int[] index) {
        return form;
    }

    /** The sum of one piece of a vector. */
    public Form total(FormVector vector, int piece) {
        return forms.times(vector.elementsOf(piece).length, vector.pieces()[piece]);
    }

    /** The numbers of a vector that holds nothing else, counted from 0 where R counts from 1. */
    public int[] index(FormVector vector) {
        int[] index = new int[vector.length()];
        for (int i = 0; i < index.length; i++) {
            Form form = vector.pieces()[vector.owner(i)];
            if (!form.isConstant()) {
                throw new IllegalArgumentException("an index must not depend on the time or the parameters");
            }
            index[i] = (int) form.number - 1;
        }
        return index;
    }

    /** Some elements of a vector; NaN for an index outside it. */
    final FormVector at(FormVector vector, int[] index) {
        List<Form> pieces = new ArrayList<>();
        for (Form piece : vector.pieces()) {
            pieces.add(gathered(piece, index));
        }
        pieces.add(forms.constant(Double.NaN));
        int[] owners = new int[index.length];
        Arrays.setAll(owners, i -> index[i] < 0 || index[i] >= vector.length() ? pieces.size() - 1
            : vector.owner(index[i]));
        return FormVector.of(pieces, owners);
    }

    public final FormVector joined(FormVector... parts) {
        int[] owners = new int[Arrays.stream(parts).mapToInt(FormVector::length).sum()];
        List<Form> pieces = new ArrayList<>();
        int from = 0;
        for (FormVector part : parts) {
            int[] index = new int[part.length() == 1 ? 0 : owners.length];
            for (int i = 0; i < part.length(); i++) {
                owners[from + i] = pieces.size() + part.owner(i);
                if (part.length() > 1) {
                    index[from + i] = i;
                }
            }
            for (Form piece : part.pieces()) {
                pieces.add(part.length() == 1 ? piece : gathered(piece, index));
            }
            from += part.length();
        }
        return FormVector.of(pieces, owners);
    }

    /** As R recycles: each is brought to the longest, unless it has one element; and to none if any has none. */
    public final FormVector[] recycled(FormVector[] args) {
        int length = 1;
        for (FormVector arg : args) {
            length = length == 0 || arg.length() == 0 ? 0 : Math.max(length, arg.length());
        }
        FormVector[] recycled = args.clone();
        for (int a = 0; a < args.length; a++) {
            int own = args[a].length();
            if (own != 1 && own != length) {
                recycled[a] = at(args[a], IntStream.range(0, length).map(i -> i % own).toArray());
            }
        }
        return recycled;
    }

    final Form sum(FormVector vector) {
        WeightedForms sum = WeightedForms.sum();
        Form[] totals = new Form[vector.length() == 0 ? 0 : vector.pieces().length];
        for (int piece = 0; piece < totals.length; piece++) {
            totals[piece] = total(vector, piece);
            sum.plus(1, totals[piece]);
        }
        return ofArithmetic(forms.sum(sum), totals);
    }

    /** The product of one piece of a vector. */
    public Form product(FormVector vector, int piece) {
        return forms.power(vector.pieces()[piece], vector.elementsOf(piece).length);
    }

    /** The largest element of one piece of a vector. */
    public Form largest(FormVector vector, int piece) {
        return vector.pieces()[piece];
    }

    /** A function that only this kind of formula has, or null. */
    public FormVector call(String name, FormVector[] args) {
        return null;
    }
}
