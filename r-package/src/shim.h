/* The shim carries calls between R and the JVM. It holds no mathematics, and is not linked against the JVM. */
#ifndef GOWE_SHIM_H
#define GOWE_SHIM_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <Rinternals.h>
#include <jni.h>

/* A direct buffer holds at most 2^31 bytes. R/checks.R states the same limit. */
#define MAX_LENGTH 250000000
/* Doubles shared with Java for short vectors. */
#define SCRATCH_LENGTH 2048

typedef struct {
    JNIEnv *env;
    jclass bridge, string, object, bytes, doubles;
    jmethodID call, pointwise, pointwise_in_scratch, explain;
    /* Java's memory. One more double at its end counts the shims that have attached. */
    double *scratch;
} Connection;

extern Connection jvm;

/* JNI_GetCreatedJavaVMs, or NULL. The argument is the path of rJava's shared library. */
typedef jint (JNICALL *JvmLister)(JavaVM **, jsize, jsize *);
JvmLister jvm_lister(SEXP rjava);

/* Whether this shim was the last to attach, and this is still the process in which it did. */
int is_connected(void);

/* Runs body inside a frame of local references. An R error or interrupt unwinds only after Java has returned. */
SEXP with_java(SEXP (*body)(void *), void *data);

/* Raises a pending interrupt or Java exception as an R condition. */
void raise_pending(void);

/* A direct buffer over a double vector. */
jobject buffer_over(SEXP vector);

SEXP gowe_call(SEXP operation, SEXP arguments);
SEXP gowe_pointwise(SEXP family, SEXP curve, SEXP x, SEXP parameters, SEXP lower_tail, SEXP log);
SEXP gowe_attach(SEXP rjava, SEXP bridge);
SEXP gowe_is_connected(void);
SEXP gowe_jvm_library(SEXP rjava);
SEXP gowe_redirect_stderr(SEXP path);

#endif
