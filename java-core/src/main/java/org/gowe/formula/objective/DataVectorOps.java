package org.gowe.formula.objective;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.IdentityRewriter;
import org.gowe.formula.algebra.Interval;
import org.gowe.formula.algebra.WeightedForms;
import org.gowe.formula.language.FormVector;
import org.gowe.formula.language.VectorOps;

/** The vectors of an objective, whose elements are rows of data. A sum over them is a stage, and a leaf reads that. */
final class DataVectorOps extends VectorOps {
    private static final int MAX_STAGES = 2000;
    /** How many values and derivatives may be kept row by row, or elements be rearranged. */
    private static final long MAX_KEPT = 20_000_000;

    /** The data whose values were used as an index. */
    final BitSet indices = new BitSet();
    /** Whether the forms hold only for data of these lengths. */
    boolean sized;
    private final DoubleBuffer[] data;
    private final Content[] contents;
    private final int unknowns;
    private final MissingValues missing;
    private final IdentityRewriter tidier;
    private final Map<StageInput, Form> known = new HashMap<>();
    private final List<StageInput> leaves = new ArrayList<>();
    private int stages;
    private long kept;

    DataVectorOps(DoubleBuffer[] data, Content[] contents, int unknowns) {
        super(new FormPool());
        this.data = data;
        this.unknowns = unknowns;
        this.contents = contents;
        tidier = new IdentityRewriter(forms);
        missing = new MissingValues(forms, form -> leafOf(form) == null ? Content.FINITE
            : leafOf(form).stage() != null ? Content.WITH_NAN : contents[leafOf(form).datum()]);
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public Form ofArithmetic(Form result, Form[] operands) {
        return missing.kept(result, operands);
    }

    FormVector unknowns() {
        FormVector[] each = new FormVector[unknowns];
        Arrays.setAll(each, i -> FormVector.of(forms.parameter(i, Interval.ANY)));
        return joined(each);
    }

    FormVector datum(int j) {
        Form form = leaf(new StageInput(j, null, null), data[j].limit(),
            contents[j].mayBeNegative() ? Interval.ANY : Interval.POSITIVE);
        return new FormVector(data[j].limit(),
            new Form[] {contents[j] == Content.POSITIVE ? form : forms.atEnds(form)}, null);
    }

    private Form leaf(StageInput leaf, int length, Interval bounds) {
        Form form = known.get(leaf);
        if (form == null) {
            int number = unknowns + leaves.size();
            form = length == 1 ? forms.parameter(number, bounds) : forms.variable(number, bounds);
            known.put(leaf, form);
            leaves.add(leaf);
            keep(leaf.index() == null && leaf.stage() == null ? 0 : (long) length * leaf.width());
        }
        return form;
    }

    private void keep(long count) {
        kept += count;
        if (kept > MAX_KEPT || stages > MAX_STAGES) {
            throw new IllegalArgumentException("it makes too many sums, or rearranges too many values");
        }
    }

    private StageInput leafOf(Form form) {
        return form.number < unknowns ? null : leaves.get((int) form.number - unknowns);
    }

    Stage stage(Stage.Kind kind, Form form, int[] targets, int size) {
        stages++;
        return new Stage(kind, form, this::leafOf, targets, size);
    }

    Form tidied(Form form) {
        return tidier.value(form);
    }

    private Form over(Stage.Kind kind, Form rows) {
        return leaf(new StageInput(-1, stage(kind, rows, null, 1), null), 1, Interval.ANY);
    }

    @Override
    public Form gathered(Form form, int[] index) {
        return gathered(form, index, new HashMap<>());
    }

    private Form gathered(Form form, int[] index, Map<Form, Form> done) {
        Form found = form.varying ? done.get(form) : form;
        if (found == null) {
            sized = true;
            found = form.op == Form.Op.VARIABLE ? elements(form, index)
                : forms.mapped(form, arg -> gathered(arg, index, done)).within(form.bounds);
            done.put(form, found);
        }
        return found;
    }

    private Form elements(Form column, int[] index) {
        StageInput whole = leafOf(column);
        int length = whole.stage() == null ? data[whole.datum()].limit() : whole.stage().size;
        int reach = whole.index() == null ? length : whole.index().limit();
        int[] composed = new int[index.length];
        boolean same = index.length == length;
        for (int i = 0; i < index.length; i++) {
            composed[i] = index[i] < 0 || index[i] >= reach ? -1 : whole.index() == null ? index[i]
                : whole.index().get(index[i]);
            same &= composed[i] == i;
        }
        Form form = leaf(new StageInput(whole.datum(), whole.stage(), same ? null : IntBuffer.wrap(composed)),
            index.length,
            column.bounds);
        return forms.mayHoldZeros(column) ? forms.atEnds(form) : form;
    }

    private Form rowsOf(FormVector vector, int piece) {
        Form form = vector.pieces()[piece];
        form = tidied(vector.owners() == null ? form : gathered(form, vector.elementsOf(piece)));
        sized |= vector.length() > 1 && !form.varying;
        return form;
    }

    @Override
    public Form total(FormVector vector, int piece) {
        Form form = rowsOf(vector, piece);
        return form.varying ? over(Stage.Kind.TOTAL, form) : forms.times(vector.elementsOf(piece).length, form);
    }

    /** Of positive factors, and by its logarithm, so that the log of a product of densities does not underflow. */
    @Override
    public Form product(FormVector vector, int piece) {
        Form form = rowsOf(vector, piece);
        return form.varying ? forms.exp(over(Stage.Kind.TOTAL, forms.log(form)))
            : forms.power(form, vector.elementsOf(piece).length);
    }

    @Override
    public Form largest(FormVector vector, int piece) {
        Form form = rowsOf(vector, piece);
        return form.varying ? over(Stage.Kind.LARGEST, form) : form;
    }

    @Override
    public int[] index(FormVector vector) {
        Form first = vector.length() == 0 ? null : vector.pieces()[0];
        if (first == null || first.isConstant()) {
            return super.index(vector);
        }
        int datum = leafOf(first).datum();
        indices.set(datum);
        int[] index = new int[vector.length()];
        Arrays.setAll(index, i -> (int) data[datum].get(i) - 1);
        return index;
    }

    /** {@code .ifnan}, {@code .cumsum(v)}, and {@code .grouped(v, g)} for the sums of v in groups numbered from 1. */
    @Override
    public FormVector call(String name, FormVector[] args) {
        if (name.equals(".ifnan")) {
            return FormVector.map(recycled(args), each -> missing.ifNaN(each[0], each[1], each[2]));
        }
        boolean grouped = name.equals(".grouped");
        if (!grouped && !name.equals(".cumsum")) {
            return null;
        }
        sized = true;
        FormVector vector = args[0];
        int[] groups = grouped ? index(args[1]) : IntStream.range(0, vector.length()).toArray();
        if (groups.length != vector.length() || Arrays.stream(groups).anyMatch(group -> group < 0)) {
            throw new IllegalArgumentException("the groups of a sum are missing, or not one for each value");
        }
        int size = Arrays.stream(groups).max().orElse(-1) + 1;
        WeightedForms sum = WeightedForms.sum();
        for (int piece = 0; size > 0 && piece < vector.pieces().length; piece++) {
            int[] targets = Arrays.stream(vector.elementsOf(piece)).map(i -> groups[i]).toArray();
            Stage stage = stage(grouped ? Stage.Kind.GROUPED : Stage.Kind.CUMULATIVE, rowsOf(vector, piece), targets,
                size);
            sum.plus(1, leaf(new StageInput(-1, stage, null), size, Interval.ANY));
        }
        return new FormVector(size, new Form[] {forms.sum(sum)}, null);
    }
}
