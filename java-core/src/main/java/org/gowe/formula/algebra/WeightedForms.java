package org.gowe.formula.algebra;

import java.util.TreeMap;

/** Forms with weights, gathered for a sum or a product. They are kept in the order in which they were first made. */
public final class WeightedForms {
    /** A constant factor beyond this, as in (x / 365)^200, stays inside its power, where it cannot overflow. */
    private static final double LARGEST_LOG_FACTOR = 200;

    private final TreeMap<Integer, Form> forms = new TreeMap<>();
    private final TreeMap<Integer, Double> weights = new TreeMap<>();
    /** A sum's constant term, or a product's constant factor. */
    public double number;

    private WeightedForms(double number) {
        this.number = number;
    }

    public static WeightedForms sum() {
        return new WeightedForms(0);
    }

    public static WeightedForms product() {
        return new WeightedForms(1);
    }

    /** Adds a multiple of a form to a sum. */
    public WeightedForms plus(double weight, Form form) {
        if (form.isConstant() || form.op == Form.Op.SUM) {
            number += weight == 0 || form.number == 0 ? 0 : weight * form.number;
            for (int i = 0; i < form.args.length; i++) {
                put(form.args[i], weight * form.weights[i]);
            }
        } else {
            put(form, weight);
        }
        return this;
    }

    /** Multiplies a product by a power of a form. A root is taken factor by factor only where none can be negative. */
    public WeightedForms times(Form form, double exponent) {
        boolean whole = exponent == Math.rint(exponent);
        if (form.isConstant()) {
            number *= Math.pow(form.number, exponent);
        } else if (form.isMultiple() && (whole || form.weights[0] > 0)
            && (exponent == 1 || Math.abs(exponent * Math.log(Math.abs(form.weights[0]))) < LARGEST_LOG_FACTOR)) {
            number *= Math.pow(form.weights[0], exponent);
            times(form.args[0], exponent);
        } else if (form.op == Form.Op.PRODUCT && splits(form, whole)) {
            for (int i = 0; i < form.args.length; i++) {
                put(form.args[i], exponent * form.weights[i]);
            }
        } else {
            put(form, exponent);
        }
        return this;
    }

    private static boolean splits(Form product, boolean wholePower) {
        for (int i = 0; i < product.args.length; i++) {
            if (product.args[i].sign() <= 0 && !(wholePower && product.weights[i] == Math.rint(product.weights[i]))) {
                return false;
            }
        }
        return true;
    }

    public void put(Form form, double weight) {
        double total = weightOf(form) + weight;
        if (total == 0) {
            forms.remove(form.id);
            weights.remove(form.id);
        } else {
            forms.put(form.id, form);
            weights.put(form.id, total);
        }
    }

    public double weightOf(Form form) {
        return weights.getOrDefault(form.id, 0.0);
    }

    public Form[] forms() {
        return forms.values().toArray(new Form[0]);
    }

    double[] weights() {
        double[] all = new double[weights.size()];
        int next = 0;
        for (double weight : weights.values()) {
            all[next++] = weight;
        }
        return all;
    }
}
