package org.gowe.math.kernel;

/** The kernels in plain Java. They define the results, and serve until the vector kernels are compiled. */
public enum ScalarKernel implements Kernel {
    /** The part that e^(p a) and e^(p a) - 1 share. */
    REMAINDER {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.remainder(a[i] * p);
            }
        }
    },
    /** e^(p a), given that part as b. */
    EXP {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.finishExp(a[i] * p, b[i]);
            }
        }
    },
    /** e^(p a) - 1, given that part as b. */
    EXPM1 {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.finishExpm1(a[i] * p, b[i]);
            }
        }
    },
    /** log a. */
    LOG {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.log(a[i]);
            }
        }
    },
    /** log(1 + b), given a = log of the rounded 1 + b. */
    CORRECT_LOG1P {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.correctLog1p(a[i], b[i]);
            }
        }
    },
    /** p a + q. */
    AFFINE {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = a[i] * p + q;
            }
        }
    },
    /** p a + q b. */
    COMBINE {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = a[i] * p + b[i] * q;
            }
        }
    },
    /** a b. */
    MULTIPLY {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = a[i] * b[i];
            }
        }
    },
    /** p a b + q c. */
    MULTIPLY_ADD {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = a[i] * b[i] * p + c[i] * q;
            }
        }
    },
    /** a / b. */
    DIVIDE {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = a[i] / b[i];
            }
        }
    },
    /** p / a. */
    RECIPROCAL {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = p / a[i];
            }
        }
    },
    /** b where a is below p, otherwise c. */
    SELECT {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = a[i] < p ? b[i] : c[i];
            }
        }
    },
    /** The square root of a. */
    SQRT {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Math.sqrt(a[i]);
            }
        }
    },
    /** |a| b + c. An infinite factor counts as the largest double, so that 0 wins over it. */
    CARRY {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.carry(a[i], b[i], c[i]);
            }
        }
    },
    /** b where it is at most p |a| + q, and otherwise NaN. */
    WITHIN {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Elementary.within(a[i], b[i], p, q);
            }
        }
    },
    /** p. */
    FILL {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = p;
            }
        }
    },
    /** Totals of a b, one per lane. */
    DOT {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int lane = 0; lane < LANES; lane += 2) {
                double even = 0;
                double odd = 0;
                for (int i = lane; i < n; i += LANES) {
                    even += a[i] * b[i];
                    odd += a[i + 1] * b[i + 1];
                }
                out[lane] = even;
                out[lane + 1] = odd;
            }
        }
    },
    /** Totals of a b c, one per lane. */
    DOT3 {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            for (int lane = 0; lane < LANES; lane += 2) {
                double even = 0;
                double odd = 0;
                for (int i = lane; i < n; i += LANES) {
                    even += a[i] * b[i] * c[i];
                    odd += a[i + 1] * b[i + 1] * c[i + 1];
                }
                out[lane] = even;
                out[lane + 1] = odd;
            }
        }
    },
    /** Sets out[0] to 0 if every a lies in [p, q), and to 1 if not. */
    CHECK {
        @Override
        public void run(double[] out, double[] a, double[] b, double[] c, double p, double q, int n) {
            int i = 0;
            while (i < n && a[i] >= p && a[i] < q) {
                i++;
            }
            out[0] = i == n ? 0 : 1;
        }
    }
}
