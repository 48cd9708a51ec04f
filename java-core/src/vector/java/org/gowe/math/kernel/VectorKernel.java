package org.gowe.math.kernel;

import static org.gowe.math.kernel.Elementary.E10;
import static org.gowe.math.kernel.Elementary.E11;
import static org.gowe.math.kernel.Elementary.E12;
import static org.gowe.math.kernel.Elementary.E13;
import static org.gowe.math.kernel.Elementary.E2;
import static org.gowe.math.kernel.Elementary.E3;
import static org.gowe.math.kernel.Elementary.E4;
import static org.gowe.math.kernel.Elementary.E5;
import static org.gowe.math.kernel.Elementary.E6;
import static org.gowe.math.kernel.Elementary.E7;
import static org.gowe.math.kernel.Elementary.E8;
import static org.gowe.math.kernel.Elementary.E9;
import static org.gowe.math.kernel.Elementary.EXPM1_FLOOR;
import static org.gowe.math.kernel.Elementary.EXPONENT_BIAS;
import static org.gowe.math.kernel.Elementary.EXP_CEILING;
import static org.gowe.math.kernel.Elementary.EXP_FLOOR;
import static org.gowe.math.kernel.Elementary.FRACTION_BITS;
import static org.gowe.math.kernel.Elementary.LN2_HIGH;
import static org.gowe.math.kernel.Elementary.LN2_LOW;
import static org.gowe.math.kernel.Elementary.LOG2_E;
import static org.gowe.math.kernel.Elementary.LOW_BITS;
import static org.gowe.math.kernel.Elementary.ONE_BITS;
import static org.gowe.math.kernel.Elementary.ROUNDER;
import static org.gowe.math.kernel.Elementary.SQRT_HALF_BITS;
import static org.gowe.math.kernel.Elementary.SUBNORMAL_SCALE;
import static org.gowe.math.kernel.Elementary.SUBNORMAL_SHIFT;
import static org.gowe.math.kernel.Elementary.TWO_52_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} and {@link Elementary}, operation for operation, in vector instructions.
 * The loops have no branches, so that no input can send them back to the interpreter, and hand vectors only
 * to tiny helpers: a vector that crosses a call the compiler did not inline is put on the heap.
 */
enum VectorKernel implements Kernel {
    REMAINDER {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector t = clamp(load(a, i).mul(p), EXP_FLOOR);
                DoubleVector k = t.mul(LOG2_E).add(ROUNDER).sub(ROUNDER);
                DoubleVector r = t.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
                DoubleVector r2 = r.mul(r);
                DoubleVector r4 = r2.mul(r2);
                DoubleVector low = r.mul(E3).add(E2).add(r.mul(E5).add(E4).mul(r2));
                DoubleVector middle = r.mul(E7).add(E6).add(r.mul(E9).add(E8).mul(r2));
                DoubleVector high = r.mul(E11).add(E10).add(r.mul(E13).add(E12).mul(r2));
                high.mul(r4).add(middle).mul(r4).add(low).mul(r2).add(r).intoArray(out, i);
            }
        }
    },
    EXP {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector t = clamp(load(a, i).mul(p), EXP_FLOOR);
                LongVector exponent = toBits(t.mul(LOG2_E).add(ROUNDER)).and(LOW_BITS);
                LongVector half = exponent.lanewise(VectorOperators.LSHR, 1);
                load(b, i).add(1).mul(fromBits(half.lanewise(VectorOperators.LSHL, 52)))
                    .mul(fromBits(exponent.sub(half).lanewise(VectorOperators.LSHL, 52))).intoArray(out, i);
            }
        }
    },
    EXPM1 {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector t = clamp(load(a, i).mul(p), EXPM1_FLOOR);
                LongVector exponent = toBits(t.mul(LOG2_E).add(ROUNDER));
                DoubleVector half = fromBits(exponent.sub(1024).lanewise(VectorOperators.LSHL, 52));
                load(b, i).mul(half).add(half.sub(0.5)).mul(2).intoArray(out, i);
            }
        }
    },
    LOG {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector x = load(a, i);
                VectorMask<Double> subnormal = x.lt(Double.MIN_NORMAL);
                LongVector bits = toBits(x.blend(x.mul(SUBNORMAL_SCALE), subnormal)).add(ONE_BITS - SQRT_HALF_BITS);
                DoubleVector k = fromBits(bits.lanewise(VectorOperators.LSHR, 52).or(TWO_52_BITS))
                    .sub(all(EXPONENT_BIAS).blend(EXPONENT_BIAS + SUBNORMAL_SHIFT, subnormal));
                DoubleVector f = fromBits(bits.and(FRACTION_BITS).add(SQRT_HALF_BITS)).sub(1);
                DoubleVector s = f.div(f.add(2));
                DoubleVector z = s.mul(s);
                DoubleVector z2 = z.mul(z);
                DoubleVector z4 = z2.mul(z2);
                DoubleVector low = z.mul(2.0 / 5).add(2.0 / 3).add(z.mul(2.0 / 9).add(2.0 / 7).mul(z2));
                DoubleVector middle = z.mul(2.0 / 13).add(2.0 / 11).add(z.mul(2.0 / 17).add(2.0 / 15).mul(z2));
                DoubleVector series = z.mul(2.0 / 21).add(2.0 / 19).mul(z4).add(middle).mul(z4).add(low).mul(z);
                DoubleVector log = k.mul(LN2_HIGH).add(f.sub(s.mul(f.sub(series)).sub(k.mul(LN2_LOW))));
                x.blend(log, x.lt(Double.POSITIVE_INFINITY)).blend(Double.NaN, x.lt(0))
                    .blend(Double.NEGATIVE_INFINITY, x.eq(0)).intoArray(out, i);
            }
        }
    },
    CORRECT_LOG1P {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector x = load(b, i);
                DoubleVector u = x.add(1);
                DoubleVector lost = x.sub(u.sub(1)).div(u);
                DoubleVector log = load(a, i);
                log.blend(log.add(lost), lost.abs().lt(1)).intoArray(out, i);
            }
        }
    },
    AFFINE {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(a, i).mul(p).add(q).intoArray(out, i);
            }
        }
    },
    COMBINE {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(a, i).mul(p).add(load(b, i).mul(q)).intoArray(out, i);
            }
        }
    },
    MULTIPLY {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(a, i).mul(load(b, i)).intoArray(out, i);
            }
        }
    },
    MULTIPLY_ADD {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(a, i).mul(load(b, i)).mul(p).add(load(c, i).mul(q)).intoArray(out, i);
            }
        }
    },
    DIVIDE {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(a, i).div(load(b, i)).intoArray(out, i);
            }
        }
    },
    RECIPROCAL {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                all(p).div(load(a, i)).intoArray(out, i);
            }
        }
    },
    SELECT {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(c, i).blend(load(b, i), load(a, i).lt(p)).intoArray(out, i);
            }
        }
    },
    SQRT {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                load(a, i).sqrt().intoArray(out, i);
            }
        }
    },
    CARRY {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                finite(load(a, i).abs()).mul(finite(load(b, i))).add(load(c, i)).intoArray(out, i);
            }
        }
    },
    WITHIN {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector x = load(b, i);
                all(Double.NaN).blend(x, x.compare(VectorOperators.LE, load(a, i).abs().mul(p).add(q)))
                    .intoArray(out, i);
            }
        }
    },
    FILL {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i += WIDTH) {
                all(p).intoArray(out, i);
            }
        }
    },
    DOT {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                DoubleVector total = all(0);
                for (int i = lane; i < n; i += LANES) {
                    total = total.add(load(a, i).mul(load(b, i)));
                }
                total.intoArray(out, lane);
            }
        }
    },
    DOT3 {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                DoubleVector total = all(0);
                for (int i = lane; i < n; i += LANES) {
                    total = total.add(load(a, i).mul(load(b, i)).mul(load(c, i)));
                }
                total.intoArray(out, lane);
            }
        }
    },
    CHECK {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            DoubleVector outside = all(0);
            for (int i = 0; i < n; i += WIDTH) {
                DoubleVector x = load(a, i);
                outside = all(1).blend(outside, x.lt(q)).blend(1, x.lt(p));
            }
            outside.intoArray(out, 0);
            double any = 0;
            for (int lane = 0; lane < WIDTH; lane++) {
                any += out[lane];
            }
            out[0] = Math.min(any, 1);
        }
    };

    private static final VectorSpecies<Double> SPECIES =
        DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> BITS = SPECIES.withLanes(long.class);
    private static final int WIDTH = SPECIES.length();

    private static DoubleVector load(double[] values, int i) {
        return DoubleVector.fromArray(SPECIES, values, i);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    private static DoubleVector clamp(DoubleVector x, double floor) {
        return x.blend(floor, x.lt(floor)).blend(EXP_CEILING, all(EXP_CEILING).lt(x));
    }

    private static DoubleVector finite(DoubleVector x) {
        return x.blend(Double.MAX_VALUE, all(Double.MAX_VALUE).lt(x));
    }

    /** JDK 17 compiles a change of type well only when it is given the species. */
    private static LongVector toBits(DoubleVector values) {
        return (LongVector) values.reinterpretShape(BITS, 0);
    }

    private static DoubleVector fromBits(LongVector bits) {
        return (DoubleVector) bits.reinterpretShape(SPECIES, 0);
    }
}
