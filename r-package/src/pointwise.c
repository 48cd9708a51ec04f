/* The d, p, q, h and H functions, where a microsecond per call counts. */
#include <string.h>

#include "shim.h"

typedef struct {
    int curve;
    SEXP x, parameters, result;
} Job;

/* The id that was last used, in both languages. Making Java's anew would take a tenth of a short call. */
static SEXP last_id;
static jstring last_family;

static int is_plain(SEXP vector) {
    int type = TYPEOF(vector);
    return (type == REALSXP || type == INTSXP || type == LGLSXP) && !Rf_isObject(vector) && XLENGTH(vector) > 0
        && XLENGTH(vector) <= MAX_LENGTH;
}

static int is_flag(SEXP value) {
    return TYPEOF(value) == LGLSXP && XLENGTH(value) == 1 && LOGICAL(value)[0] != NA_LOGICAL;
}

static SEXP remember_family(void *id) {
    JNIEnv *env = jvm.env;
    jstring local = (*env)->NewStringUTF(env, CHAR((SEXP) id));
    raise_pending();
    R_PreserveObject(id);
    if (last_id) {
        R_ReleaseObject(last_id);
        (*env)->DeleteGlobalRef(env, last_family);
    }
    last_id = id;
    last_family = (*env)->NewGlobalRef(env, local);
    return R_NilValue;
}

static SEXP raise_now(void *unused) {
    (void) unused;
    raise_pending();
    return R_NilValue;
}

static SEXP answer(Job *job, jboolean made_nan) {
    return made_nan ? Rf_list1(job->result) : job->result;
}

/* This makes no local reference and cannot be interrupted, so it needs no frame. */
static SEXP fill_in_scratch(Job *job) {
    int count = LENGTH(job->parameters), points = LENGTH(job->x);
    for (int i = 0; i < count; i++) jvm.scratch[i] = Rf_asReal(VECTOR_ELT(job->parameters, i));
    memcpy(jvm.scratch + count, REAL(job->x), (size_t) points * sizeof(double));
    jboolean made_nan = (*jvm.env)->CallStaticBooleanMethod(jvm.env, jvm.bridge, jvm.pointwise_in_scratch, last_family,
                                                            job->curve, count, points);
    if ((*jvm.env)->ExceptionCheck(jvm.env)) with_java(raise_now, NULL);
    memcpy(REAL(job->result), jvm.scratch + count + points, (size_t) points * sizeof(double));
    return answer(job, made_nan);
}

static int thread_cap(void) {
    SEXP call = PROTECT(Rf_lang1(Rf_install("thread_cap")));
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("gowe"))));
    int cap = Rf_asInteger(Rf_eval(call, package));
    UNPROTECT(3);
    return cap;
}

static SEXP fill_in_place(void *data) {
    Job *job = data;
    JNIEnv *env = jvm.env;
    /* R code that runs during this call may use another family. */
    jobject family = (*env)->NewLocalRef(env, last_family);
    int count = LENGTH(job->parameters), threads = thread_cap();
    SEXP kept = PROTECT(Rf_allocVector(VECSXP, count));
    jobjectArray vectors = (*env)->NewObjectArray(env, count + 2, jvm.bytes, NULL);
    raise_pending();
    for (int i = 0; i < count + 2; i++) {
        SEXP vector = i == count ? job->x : i > count ? job->result
            : SET_VECTOR_ELT(kept, i, Rf_coerceVector(VECTOR_ELT(job->parameters, i), REALSXP));
        jobject buffer = buffer_over(vector);
        (*env)->SetObjectArrayElement(env, vectors, i, buffer);
        raise_pending();
        (*env)->DeleteLocalRef(env, buffer);
    }
    jboolean made_nan = (*env)->CallStaticBooleanMethod(env, jvm.bridge, jvm.pointwise, family, job->curve, vectors,
                                                        threads);
    raise_pending();
    UNPROTECT(1);
    return answer(job, made_nan);
}

/*
 * Returns the values, inside a pairlist if a NaN was produced. Returns NULL, for R to deal with, unless there is a
 * connection and every argument is plain. The two flags select among the neighbours of the given curve.
 */
SEXP gowe_pointwise(SEXP family, SEXP curve, SEXP x, SEXP parameters, SEXP lower_tail, SEXP log) {
    if (!is_plain(x) || !is_flag(lower_tail) || !is_flag(log) || !is_connected()) return R_NilValue;
    SEXP longest = x;
    int count = LENGTH(parameters), fits_scratch = XLENGTH(x) <= (SCRATCH_LENGTH - count) / 2;
    /* A typed law, whose id holds a brace, may need many digits, so it must be open to an interrupt. */
    fits_scratch &= XLENGTH(x) == 1 || !strchr(CHAR(STRING_ELT(family, 0)), '{');
    for (int i = 0; i < count; i++) {
        SEXP parameter = VECTOR_ELT(parameters, i);
        if (!is_plain(parameter)) return R_NilValue;
        if (XLENGTH(parameter) > XLENGTH(longest)) longest = parameter;
        fits_scratch &= XLENGTH(parameter) == 1;
    }
    Job job = {Rf_asInteger(curve) + 2 * !LOGICAL(lower_tail)[0] + !!LOGICAL(log)[0], NULL, parameters, NULL};
    job.x = PROTECT(Rf_coerceVector(x, REALSXP));
    job.result = PROTECT(Rf_allocVector(REALSXP, XLENGTH(longest)));
    SHALLOW_DUPLICATE_ATTRIB(job.result, longest);
    if (STRING_ELT(family, 0) != last_id) with_java(remember_family, STRING_ELT(family, 0));
    SEXP value = fits_scratch ? fill_in_scratch(&job) : with_java(fill_in_place, &job);
    UNPROTECT(2);
    return value;
}
