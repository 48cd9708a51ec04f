/* Finds the JVM's library, which rJava has loaded, without linking against it. */
#ifdef _WIN32
#include <windows.h>
#else
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include <dlfcn.h>
#endif
#include <string.h>

#include "shim.h"

#define LISTER "JNI_GetCreatedJavaVMs"

#ifdef _WIN32

JvmLister jvm_lister(SEXP rjava) {
    HMODULE library = GetModuleHandleW(L"jvm.dll");
    (void) rjava;
    return library ? (JvmLister) (void (*)(void)) GetProcAddress(library, LISTER) : NULL;
}

SEXP gowe_jvm_library(SEXP rjava) {
    HMODULE library = GetModuleHandleW(L"jvm.dll");
    wchar_t wide[4096];
    char path[3 * 4096];
    (void) rjava;
    int found = library && GetModuleFileNameW(library, wide, 4096)
        && WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, sizeof path, NULL, NULL);
    return found ? Rf_ScalarString(Rf_mkCharCE(path, CE_UTF8)) : R_NilValue;
}

#else

/* rJava is either linked against the JVM or, as on macOS, has loaded it for the whole process. */
static void *lister_address(SEXP rjava) {
    void *library = dlopen(Rf_translateChar(STRING_ELT(rjava, 0)), RTLD_LAZY | RTLD_LOCAL);
    void *address = library ? dlsym(library, LISTER) : NULL;
    if (library) dlclose(library);
    return address ? address : dlsym(RTLD_DEFAULT, LISTER);
}

JvmLister jvm_lister(SEXP rjava) {
    void *address = lister_address(rjava);
    JvmLister lister;
    memcpy(&lister, &address, sizeof lister);
    return lister;
}

SEXP gowe_jvm_library(SEXP rjava) {
    void *address = lister_address(rjava);
    Dl_info found;
    return address && dladdr(address, &found) ? Rf_mkString(found.dli_fname) : R_NilValue;
}

#endif
