/* The link to the JVM, and the passage of errors and interrupts across it. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <pthread.h>
#endif

#include "shim.h"

#include <R_ext/Utils.h>

#define STRING "Ljava/lang/String;"

Connection jvm;

static long connected_pid;
static double turn;
/* Where R was going when an interrupt or a time limit struck during a Java call. */
static SEXP interrupt_token;
static int interrupt_pending;

static jclass global_class(JNIEnv *env, const char *name) {
    jclass found = (*env)->FindClass(env, name);
    return found ? (*env)->NewGlobalRef(env, found) : NULL;
}

static jmethodID method(JNIEnv *env, const char *name, const char *signature) {
    jmethodID found = (*env)->GetStaticMethodID(env, jvm.bridge, name, signature);
    if ((*env)->ExceptionCheck(env)) (*env)->ExceptionClear(env);
    return found;
}

/* Asking Linux for the process's id can take longer than 200 densities, so it tells us of a fork instead. */
#ifdef __GLIBC__
static void forget_java(void) {
    jvm.env = NULL;
}

static void watch_for_fork(void) {
    static int watching;
    if (!watching) watching = pthread_atfork(NULL, NULL, forget_java) == 0;
    connected_pid = watching ? 0 : (long) getpid();
}
#else
static void watch_for_fork(void) {
    connected_pid = (long) getpid();
}
#endif

int is_connected(void) {
    return jvm.env != NULL && (connected_pid == 0 || connected_pid == (long) getpid())
        && jvm.scratch[SCRATCH_LENGTH] == turn;
}

SEXP gowe_is_connected(void) {
    return Rf_ScalarLogical(is_connected());
}

static SEXP check_interrupt(void *unused) {
    (void) unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void return_to_java(void *target, Rboolean jumping) {
    if (jumping) longjmp(*(jmp_buf *) target, 1);
}

/* R must not jump over Java's frames while other threads use its memory, so the jump is held until Java returns. */
static jboolean JNICALL interrupted(JNIEnv *env, jclass bridge) {
    jmp_buf target;
    (void) env;
    (void) bridge;
    if (setjmp(target)) {
        interrupt_pending = 1;
        return JNI_TRUE;
    }
    R_UnwindProtect(check_interrupt, NULL, return_to_java, &target, interrupt_token);
    return JNI_FALSE;
}

static JNIEnv *this_thread(SEXP rjava) {
    JvmLister list = jvm_lister(rjava);
    JavaVM *vm;
    jsize count;
    void *env;
    if (!list || list(&vm, 1, &count) != JNI_OK || count < 1) return NULL;
    return (*vm)->GetEnv(vm, &env, JNI_VERSION_1_8) == JNI_OK ? env : NULL;
}

static int bind_to(JNIEnv *env, jclass bridge) {
    jvm.bridge = (*env)->NewGlobalRef(env, bridge);
    jvm.string = global_class(env, "java/lang/String");
    jvm.object = global_class(env, "java/lang/Object");
    jvm.bytes = global_class(env, "java/nio/ByteBuffer");
    jvm.doubles = global_class(env, "[D");
    jvm.call = method(env, "call", "(" STRING "[" STRING "[Ljava/lang/Object;)[Ljava/lang/Object;");
    jvm.pointwise = method(env, "pointwise", "(" STRING "I[Ljava/nio/ByteBuffer;I)Z");
    jvm.pointwise_in_scratch = method(env, "pointwiseInScratch", "(" STRING "III)Z");
    jvm.explain = method(env, "explain", "(Ljava/lang/Throwable;)" STRING);
    jmethodID share = method(env, "share", "(I)Ljava/nio/ByteBuffer;");
    if (!(jvm.call && jvm.pointwise && jvm.pointwise_in_scratch && jvm.explain && share)) return 0;

    jobject shared = (*env)->CallStaticObjectMethod(env, bridge, share, SCRATCH_LENGTH + 1);
    if ((*env)->ExceptionCheck(env)) return 0;
    jvm.scratch = (*env)->GetDirectBufferAddress(env, shared);
    jboolean (JNICALL *poll)(JNIEnv *, jclass) = interrupted;
    JNINativeMethod native = {(char *) "interrupted", (char *) "()Z", NULL};
    memcpy(&native.fnPtr, &poll, sizeof poll);
    return jvm.scratch && (*env)->RegisterNatives(env, bridge, &native, 1) == JNI_OK;
}

/*
 * `bridge` is rJava's reference to the class org.gowe.bridge.Native. Java never loads the shim: it
 * could not read every path, would bind to one copy for good, and from version 24 would warn.
 */
SEXP gowe_attach(SEXP rjava, SEXP bridge) {
    JNIEnv *env = this_thread(rjava);
    jclass type = TYPEOF(bridge) == EXTPTRSXP ? R_ExternalPtrAddr(bridge) : NULL;
    jvm.env = NULL;
    if (env && type && (*env)->PushLocalFrame(env, 16) == 0) {
        if (bind_to(env, type)) {
            jvm.env = env;
            watch_for_fork();
            turn = ++jvm.scratch[SCRATCH_LENGTH];
        }
        (*env)->PopLocalFrame(env, NULL);
    }
    if (env) (*env)->ExceptionClear(env);
    return gowe_is_connected();
}

void raise_pending(void) {
    JNIEnv *env = jvm.env;
    jthrowable thrown = (*env)->ExceptionCheck(env) ? (*env)->ExceptionOccurred(env) : NULL;
    if (thrown) (*env)->ExceptionClear(env);
    if (interrupt_pending) {
        interrupt_pending = 0;
        R_ContinueUnwind(interrupt_token);
    }
    if (thrown) {
        char message[2048] = "Java ran out of memory";
        jstring text = (*env)->CallStaticObjectMethod(env, jvm.bridge, jvm.explain, thrown);
        if ((*env)->ExceptionCheck(env)) (*env)->ExceptionClear(env);
        const char *chars = text ? (*env)->GetStringUTFChars(env, text, NULL) : NULL;
        if (chars) {
            snprintf(message, sizeof message, "%s", chars);
            (*env)->ReleaseStringUTFChars(env, text, chars);
        }
        Rf_errorcall(R_NilValue, "%s", message);
    }
}

static void pop_frame(void *unused) {
    (void) unused;
    (*jvm.env)->PopLocalFrame(jvm.env, NULL);
}

SEXP with_java(SEXP (*body)(void *), void *data) {
    if (!interrupt_token) {
        interrupt_token = R_MakeUnwindCont();
        R_PreserveObject(interrupt_token);
    }
    if ((*jvm.env)->PushLocalFrame(jvm.env, 32) != 0) raise_pending();
    return R_ExecWithCleanup(body, data, pop_frame, NULL);
}

jobject buffer_over(SEXP vector) {
    R_xlen_t length = XLENGTH(vector);
    if (length > MAX_LENGTH) {
        Rf_errorcall(R_NilValue, "at most %d values can be passed at once; work in parts", MAX_LENGTH);
    }
    jobject buffer = (*jvm.env)->NewDirectByteBuffer(jvm.env, length ? REAL(vector) : jvm.scratch,
                                                     (jlong) length * (jlong) sizeof(double));
    raise_pending();
    return buffer;
}
