/* A named operation: a list of numbers and text goes to Java, and another comes back. */
#include <string.h>

#include "shim.h"

typedef struct {
    SEXP operation, arguments;
} Call;

/* Text crosses as UTF-8, a byte to a character, and org.gowe.bridge.Native recodes it. */
static jstring java_string(SEXP text) {
    const char *bytes = Rf_translateCharUTF8(text);
    size_t length = strlen(bytes);
    jchar *chars = (jchar *) R_alloc(length + 1, sizeof(jchar));
    for (size_t i = 0; i < length; i++) chars[i] = (unsigned char) bytes[i];
    jstring string = (*jvm.env)->NewString(jvm.env, chars, (jsize) length);
    raise_pending();
    return string;
}

static jobjectArray new_array(R_xlen_t length, jclass type) {
    jobjectArray array = (*jvm.env)->NewObjectArray(jvm.env, (jsize) length, type, NULL);
    raise_pending();
    return array;
}

static void store(jobjectArray array, R_xlen_t i, jobject value) {
    (*jvm.env)->SetObjectArrayElement(jvm.env, array, (jsize) i, value);
    raise_pending();
    (*jvm.env)->DeleteLocalRef(jvm.env, value);
}

static jobject element(jobjectArray array, jsize i) {
    jobject value = (*jvm.env)->GetObjectArrayElement(jvm.env, array, i);
    raise_pending();
    return value;
}

static jobjectArray java_strings(SEXP texts) {
    jobjectArray array = new_array(XLENGTH(texts), jvm.string);
    for (R_xlen_t i = 0; i < XLENGTH(texts); i++) store(array, i, java_string(STRING_ELT(texts, i)));
    return array;
}

static SEXP r_string(jobjectArray array, jsize i) {
    JNIEnv *env = jvm.env;
    jstring string = element(array, i);
    jsize length = (*env)->GetStringLength(env, string);
    jchar *chars = (jchar *) R_alloc((size_t) length + 1, sizeof(jchar));
    (*env)->GetStringRegion(env, string, 0, length, chars);
    raise_pending();
    (*env)->DeleteLocalRef(env, string);
    char *bytes = (char *) chars;
    for (jsize j = 0; j < length; j++) bytes[j] = (char) chars[j];
    return Rf_mkCharLenCE(bytes, length, CE_UTF8);
}

static SEXP r_vector(jobjectArray array, jsize i) {
    JNIEnv *env = jvm.env;
    jobject values = element(array, i);
    jsize length = (*env)->GetArrayLength(env, values);
    int numeric = (*env)->IsInstanceOf(env, values, jvm.doubles);
    SEXP vector = PROTECT(Rf_allocVector(numeric ? REALSXP : STRSXP, length));
    if (numeric) {
        (*env)->GetDoubleArrayRegion(env, values, 0, length, REAL(vector));
        raise_pending();
    } else {
        for (jsize j = 0; j < length; j++) SET_STRING_ELT(vector, j, r_string(values, j));
    }
    (*env)->DeleteLocalRef(env, values);
    UNPROTECT(1);
    return vector;
}

static SEXP run(void *data) {
    Call *call = data;
    R_xlen_t count = XLENGTH(call->arguments);
    SEXP kept = PROTECT(Rf_allocVector(VECSXP, count));
    jobjectArray values = new_array(count, jvm.object);
    for (R_xlen_t i = 0; i < count; i++) {
        SEXP value = VECTOR_ELT(call->arguments, i);
        if (Rf_isString(value)) {
            store(values, i, java_strings(value));
        } else if (Rf_isNumeric(value)) {
            SET_VECTOR_ELT(kept, i, Rf_coerceVector(value, REALSXP));
            store(values, i, buffer_over(VECTOR_ELT(kept, i)));
        }
    }
    jobjectArray names = java_strings(Rf_getAttrib(call->arguments, R_NamesSymbol));
    jstring operation = java_string(STRING_ELT(call->operation, 0));
    jobjectArray reply = (*jvm.env)->CallStaticObjectMethod(jvm.env, jvm.bridge, jvm.call, operation, names, values);
    raise_pending();

    jsize length = (*jvm.env)->GetArrayLength(jvm.env, reply) / 2;
    SEXP result = PROTECT(Rf_allocVector(VECSXP, length));
    SEXP labels = PROTECT(Rf_allocVector(STRSXP, length));
    for (jsize i = 0; i < length; i++) {
        SET_STRING_ELT(labels, i, r_string(reply, 2 * i));
        SET_VECTOR_ELT(result, i, r_vector(reply, 2 * i + 1));
    }
    Rf_setAttrib(result, R_NamesSymbol, labels);
    UNPROTECT(3);
    return result;
}

/* Returns NULL if there is no connection. Arguments that are neither numbers nor text are left out. */
SEXP gowe_call(SEXP operation, SEXP arguments) {
    Call call = {operation, arguments};
    return is_connected() ? with_java(run, &call) : R_NilValue;
}
