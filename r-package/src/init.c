#include "shim.h"

#include <R_ext/Rdynload.h>

/* The cast through void (*)(void) is the one that compilers accept between function types. */
#define ENTRY(name, arguments) {#name, (DL_FUNC) (void (*)(void)) &gowe_##name, arguments}

static const R_CallMethodDef entries[] = {
    ENTRY(call, 2), ENTRY(pointwise, 6), ENTRY(is_connected, 0), ENTRY(redirect_stderr, 1),
    ENTRY(jvm_library, 1), ENTRY(attach, 2), {NULL, NULL, 0}
};

void R_init_gowe(DllInfo *dll) {
    R_registerRoutines(dll, NULL, entries, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
    R_forceSymbols(dll, TRUE);
}
