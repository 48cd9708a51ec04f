package org.gowe.formula.algebra;

import org.gowe.family.Logs;
import org.gowe.family.Tails;
import org.gowe.formula.algebra.InnerLaw.Part;
import org.gowe.math.ball.Ball;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A tail, the density or the hazard of a law that is known in logs. */
public record DistributionCall(InnerLaw law, Part part) implements Primitive {
    private static final double FAR = 200;

    boolean isTail() {
        return part == Part.CDF || part == Part.SURVIVAL;
    }

    private Part otherTail() {
        return part == Part.CDF ? Part.SURVIVAL : Part.CDF;
    }

    DistributionCall as(Part other) {
        return new DistributionCall(law, other);
    }

    @Override
    public int moving() {
        return law.points();
    }

    @Override
    public boolean isSingularAtZero() {
        return law.isOfPositiveValues();
    }

    @Override
    public Interval bounds(Form[] args) {
        return isTail() ? Interval.UNIT : Interval.POSITIVE;
    }

    @Override
    public Form complement(FormPool forms, Form[] args) {
        return isTail() ? forms.call(as(otherTail()), args) : null;
    }

    /** A tail of the normal law at -z is its other tail at z. */
    @Override
    public Form canonical(FormPool forms, Form[] args) {
        boolean mirrored = law == StandardLaw.NORMAL && isTail() && args[0].isMultiple() && args[0].weights[0] < 0;
        return mirrored ? complement(forms, new Form[] {forms.times(-1, args[0])}) : null;
    }

    @Override
    public boolean hasSlope(Form[] args) {
        return (isTail() || law instanceof StandardLaw) && Primitive.super.hasSlope(args);
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        if (isTail()) {
            return forms.times(part == Part.CDF ? 1 : -1, law.density(forms, args));
        }
        Form self = forms.call(this, args);
        Form score = ((StandardLaw) law).score(forms, args);
        return forms.times(self, part == Part.DENSITY ? score : forms.plus(score, self));
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        Logs logs = law.logs(args);
        return SignedLog.of(switch (part) {
            case CDF -> logs.tails().cdf();
            case SURVIVAL -> logs.tails().survival();
            case DENSITY -> logs.density();
            case HAZARD -> law instanceof StandardLaw ? steady(logs, args[law.points() - 1]) : logs.hazard();
        });
    }

    /** Far out, a standard law's hazard is a fraction of its own, and does not share its density's rounding. */
    private static Positive steady(Logs logs, SignedLog point) {
        Expr log = logs.hazard().log();
        return Positive.exp(logs.tails().cumulativeHazard().value().ifBelow(FAR, log,
            log.asOneStep(new Expr[] {point.log()}, log.constant(2)))
            .standingFor(log));
    }

    /** Minus the log of a tail, which keeps its own log where the tail is near 1. */
    Positive minusLog(SignedLog[] args) {
        Tails tails = law.logs(args).tails();
        return part == Part.CDF ? tails.minusLogCdf() : tails.cumulativeHazard();
    }

    @Override
    public Ball enclose(BallEvaluator balls, Form[] args) {
        return law.enclose(part, balls, balls.of(args));
    }

    Ball encloseComplement(BallEvaluator balls, Form[] args) {
        return law.enclose(otherTail(), balls, balls.of(args));
    }

    @Override
    public Ball encloseLog(BallEvaluator balls, Form[] args) {
        return law.encloseLog(part, balls, balls.of(args));
    }

    /** By hand: a record's own takes tens of milliseconds to link on first use. */
    @Override
    public boolean equals(Object other) {
        return other instanceof DistributionCall that && law.equals(that.law) && part == that.part;
    }

    @Override
    public int hashCode() {
        return part.ordinal();
    }
}
