# Starting the JVM under GNU R, or joining one that is running.

java_remedy <- paste(
  "Install Java 17 or later (Debian, Ubuntu: apt-get install openjdk-17-jdk-headless r-cran-rjava),",
  "point JAVA_HOME to it, run \"R CMD javareconf\" and restart R"
)

start_java <- function() {
  tryCatch(loadNamespace("rJava"), error = function(e) {
    fail("gowe needs Java and the package rJava, which could not be loaded. ", java_remedy,
         ".\nR said: ", conditionMessage(e))
  })
  if (isTRUE(get(".jniInitialized", asNamespace("rJava")))) {
    if (jvm_was_forked()) refuse_fork()
  } else {
    release <- lines_of(file.path(java_home(), "release"))
    require_java_17(sub("^JAVA_VERSION=\"(.*)\"", "\\1", grep("^JAVA_VERSION=", release, value = TRUE)))
    # A JVM that is asked for a module it lacks ends the whole process.
    flags <- if (any(grepl("jdk.incubator.vector", release, fixed = TRUE))) {
      c("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED")
    }
    without_incubator_notice(tryCatch(
      rJava::.jinit(parameters = c(java_parameters(), flags)),
      error = function(e) fail("Java did not start. Check options(java.parameters). Otherwise: ", java_remedy)
    ))
  }
  require_java_17(rJava::.jcall("java/lang/System", "S", "getProperty", "java.version"))
  rJava::.jaddClassPath(system.file("java", "gowe.jar", package = "gowe", mustWork = TRUE))
}

# From 1.0-13 rJava leaves the option unset, and uses this heap only if it is given no flag at all.
default_heap <- "-Xmx1g"

java_parameters <- function() {
  given <- getOption("java.parameters", NA)
  if (anyNA(given)) default_heap else given
}

require_java_17 <- function(version) {
  if (isTRUE(as.numeric(sub("[^0-9].*", "", version)) < 17)) {
    fail("gowe needs Java 17 or later, but R is using Java ", version, ". ", java_remedy)
  }
}

rjava_library <- function() getLoadedDLLs()[["rJava"]][["path"]]

# The Java that rJava has loaded, which on macOS and Windows it can find without JAVA_HOME.
java_home <- function() {
  path <- .Call(C_jvm_library, rjava_library())
  if (is.null(path)) return(Sys.getenv("JAVA_HOME"))
  dirname(dirname(dirname(normalizePath(path, mustWork = FALSE))))
}

lines_of <- function(path) if (file.exists(path)) readLines(path, warn = FALSE) else character()

# For a JVM that another package started. A fork keeps none of the JVM's own threads.
jvm_was_forked <- function() {
  threads <- Sys.glob("/proc/self/task/*/comm")
  if (length(threads)) {
    names <- unlist(lapply(threads, function(path) tryCatch(readLines(path), condition = function(e) "")))
    return(!any(names %in% c("VM Thread", "Finalizer", "Signal Dispatch")))
  }
  .Platform$OS.type == "unix" && isNamespaceLoaded("parallel") && get("isChild", asNamespace("parallel"))()
}

without_incubator_notice <- function(start) {
  path <- tempfile("gowe")
  .Call(C_redirect_stderr, path)
  on.exit({
    .Call(C_redirect_stderr, NULL)
    said <- lines_of(path)
    unlink(path)
    for (line in grep("Using incubator modules", said, fixed = TRUE, invert = TRUE, value = TRUE)) message(line)
  })
  start
}
