package org.gowe.formula.language;

import java.util.ArrayList;
import java.util.List;
import org.gowe.family.Family;
import org.gowe.family.registry.Registry;
import org.gowe.formula.algebra.DistributionCall;
import org.gowe.formula.algebra.FamilyLaw;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.InnerLaw;
import org.gowe.math.Range;

/** One of gowe's own functions inside a formula, such as pgowe or Hgmw. */
record FamilyFunction(char prefix, Family family) {
    /** Null if no exported law has such a function. */
    static FamilyFunction of(String name) {
        if ("dphH".indexOf(name.charAt(0)) >= 0) {
            for (Registry.Entry entry : Registry.entries()) {
                if (entry.exported() && name.substring(1).equals(entry.family().id())) {
                    return new FamilyFunction(name.charAt(0), entry.family());
                }
            }
        }
        return null;
    }

    List<String> arguments() {
        List<String> names = new ArrayList<>(family.names());
        names.add(0, prefix == 'p' ? "q" : "x");
        return names;
    }

    /** From the time and the parameters. As in R, it is 0 below the support, and NaN for a parameter out of range. */
    Form at(FormPool forms, Form... given) {
        Form[] args = given.clone();
        args[0] = Builtins.apply(forms, ".positive", given);
        for (int i = 1; i < args.length; i++) {
            Range range = family.parameters().get(i - 1).range();
            args[i] = range.lower() != 0 ? args[i] : range.includesLower()
                ? forms.branch(args[i], forms.constant(Double.NaN), args[i])
                : Builtins.apply(forms, ".positive", new Form[] {args[i]});
        }
        InnerLaw.Part part = prefix == 'd' ? InnerLaw.Part.DENSITY : prefix == 'h'
            ? InnerLaw.Part.HAZARD
            : InnerLaw.Part.CDF;
        Form value = forms.call(new DistributionCall(new FamilyLaw(family), part), args);
        Form finite = Builtins.below(forms, given[0], forms.constant(Double.POSITIVE_INFINITY), value,
            forms.constant(prefix == 'd' ? 0 : prefix == 'h' ? Double.NaN : 1));
        Form outside = part == InnerLaw.Part.CDF ? forms.constant(0)
            : forms.branch(given[0], forms.constant(0), forms.constant(Double.NaN));
        Form whole = Builtins.below(forms, forms.constant(0), given[0], finite, outside);
        return prefix == 'H' ? forms.times(-1, forms.log(forms.complement(whole))) : whole;
    }
}
