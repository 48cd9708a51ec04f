package org.gowe.formula.objective;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.SpecialFunction;

/** Where an objective is NaN or NA in R. The algebra speaks only of numbers, so it would lose track of that. */
final class MissingValues {
    private enum Level { FINITE, NEVER_NAN, ANY }

    private final FormPool forms;
    /** What a leaf holds. */
    private final Function<Form, Content> contents;
    private final Map<Form, Level> levels = new HashMap<>();
    private final Map<Form, BitSet> causes = new HashMap<>();

    MissingValues(FormPool forms, Function<Form, Content> contents) {
        this.forms = forms;
        this.contents = contents;
    }

    /** One form where another is NaN, and a third elsewhere. It costs nothing where that cannot happen. */
    Form ifNaN(Form tested, Form then, Form otherwise) {
        return levelOf(tested) != Level.ANY ? otherwise : tested.isConstant() ? then
            : forms.branch(forms.plus(forms.call(SpecialFunction.IS_NAN, tested), forms.constant(-0.5)), otherwise,
                then);
    }

    /** The result of some arithmetic, still NaN where an operand that has cancelled is, as in log(p) - log(p). */
    Form kept(Form result, Form[] operands) {
        Form kept = result;
        for (Form operand : operands) {
            BitSet lost = (BitSet) causesOf(operand).clone();
            lost.andNot(causesOf(result));
            kept = lost.isEmpty() ? kept : ifNaN(operand, forms.constant(Double.NaN), kept);
        }
        return kept;
    }

    private Level levelOf(Form form) {
        Level level = levels.get(form);
        if (level != null) {
            return level;
        }
        Level worst = Level.FINITE;
        boolean polynomial = true;
        for (int i = form.op == Form.Op.BRANCH ? 1 : 0; i < form.args.length; i++) {
            worst = levelOf(form.args[i]).compareTo(worst) > 0 ? levelOf(form.args[i]) : worst;
            polynomial &= form.weights != null && (form.op == Form.Op.SUM ? Double.isFinite(form.weights[i])
                : form.weights[i] > 0 && form.weights[i] == Math.rint(form.weights[i]));
        }
        level = switch (form.op) {
            case CONSTANT -> Double.isFinite(form.number) ? Level.FINITE : Double.isNaN(form.number) ? Level.ANY
                : Level.NEVER_NAN;
            case PARAMETER, VARIABLE -> contents.apply(form).isFinite() ? Level.FINITE
                : contents.apply(form) == Content.WITH_NAN ? Level.ANY : Level.NEVER_NAN;
            case SUM, PRODUCT -> polynomial && Double.isFinite(form.number)
                && (worst == Level.FINITE || form.args.length == 1) ? worst : Level.ANY;
            case EXP -> worst == Level.ANY ? Level.ANY : Level.NEVER_NAN;
            case BRANCH -> worst;
            default -> Level.ANY;
        };
        levels.put(form, level);
        return level;
    }

    /** The forms that make this one NaN: by being so, by being negative, or by what they choose or are passed to. */
    private BitSet causesOf(Form form) {
        BitSet found = causes.get(form);
        if (found == null) {
            found = new BitSet();
            for (int i = 0; levelOf(form) == Level.ANY && i < form.args.length; i++) {
                Form arg = form.args[i];
                found.or(causesOf(arg));
                boolean root = form.op == Form.Op.PRODUCT && form.weights[i] != Math.rint(form.weights[i]);
                if (((root || form.op == Form.Op.LOG) && arg.bounds.low() < 0)
                    || (i == 0 && (form.op == Form.Op.BRANCH || form.op == Form.Op.CALL))) {
                    found.set(2 * arg.id + 1);
                }
            }
            found.set(2 * form.id, form.args.length == 0 && !form.isConstant() && levelOf(form) == Level.ANY);
            causes.put(form, found);
        }
        return found;
    }
}
