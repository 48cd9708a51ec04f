# Starting the JVM under GNU R, or joining one that is running.

java_remedy <- paste(
  "Install Java 17 or later (Debian, Ubuntu: apt-get install openjdk-17-jdk-headless r-cran-rjava),",
  "point JAVA_HOME to it, run \"R CMD javareconf\" and restart R"
)

start_java <- function() {
  jar <- system.file("java", "gowe.jar", package = "gowe", mustWork = TRUE)
  tryCatch(loadNamespace("rJava"), error = function(e) {
    fail("gowe needs Java and the package rJava, which could not be loaded. ", java_remedy,
         ".\nR said: ", conditionMessage(e))
  })
  if (isTRUE(get(".jniInitialized", asNamespace("rJava")))) {
    if (jvm_was_forked()) refuse_fork()
  } else {
    home <- java_home()
    release <- lines_of(file.path(home, "release"))
    require_java_17(sub("^JAVA_VERSION=\"(.*)\"", "\\1", grep("^JAVA_VERSION=", release, value = TRUE)))
    parameters <- java_parameters()
    if (start_may_fail(parameters)) rehearse_start(home, parameters)
    without_incubator_notice(tryCatch(
      rJava::.jinit(parameters = c(own_flags(release, jar), parameters)),
      error = function(e) {
        if (has_accent(rjava_library()) && !l10n_info()[["UTF-8"]]) {
          fail("Java cannot read rJava's path, ", rjava_library(), ", in this locale. ",
               locale_remedy)
        }
        fail("Java did not start. Check options(java.parameters). Otherwise: ", java_remedy,
             ".\nrJava said: ", conditionMessage(e))
      }
    ))
  }
  require_java_17(rJava::.jcall("java/lang/System", "S", "getProperty", "java.version"))
  add_jar(jar)
}

# The user's own options follow these, and so win.
own_flags <- function(release, jar) {
  # A JVM that is asked for a module it lacks ends the whole process.
  if (!any(grepl("jdk.incubator.vector", release, fixed = TRUE))) return(NULL)
  c(
    "--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED",
    # Classes load from the boot path in half the time that rJava's loader takes.
    if (!has_accent(jar)) paste0("-Xbootclasspath/a:", jar),
    # Otherwise each short loop is compiled twice: as it runs, and again for its next call.
    "-XX:Tier4BackEdgeThreshold=400000",
    # A first touch of each small page of the heap costs more than the work done in it.
    if (any(grepl("[madvise]", lines_of("/sys/kernel/mm/transparent_hugepage/enabled"), fixed = TRUE))) {
      "-XX:+UseTransparentHugePages"
    }
  )
}

locale_remedy <- "Start R in a UTF-8 locale, as with LC_ALL=C.UTF-8"

has_accent <- function(path) grepl("[^ -~]", path, useBytes = TRUE)

java_can_read <- function(path) {
  !has_accent(path) || rJava::.jcall(rJava::.jnew("java/io/File", path), "Z", "canRead")
}

# Java keeps the classes that it has loaded, so a later copy of gowe must have the same ones.
add_jar <- function(jar) {
  build <- unname(tools::md5sum(jar))
  loaded <- rJava::.jcall("java/lang/System", "S", "getProperty", "gowe.build")
  if (identical(loaded, build)) return(invisible())
  if (!is.null(loaded)) {
    fail("another build of gowe has been used in this session, and Java cannot unload it. ",
         "Restart R")
  }
  readable <- jar
  if (!java_can_read(jar)) {
    readable <- tempfile("gowe", fileext = ".jar")
    if (!file.copy(jar, readable) || !java_can_read(readable)) {
      fail("Java cannot read the path ", jar, " in this locale. ", locale_remedy)
    }
  }
  rJava::.jaddClassPath(readable)
  rJava::.jcall("java/lang/System", "S", "setProperty", "gowe.build", build)
}

# From 1.0-13 rJava leaves the option unset, and uses this heap only if it is given no flag at all.
default_heap <- "-Xmx1g"

java_parameters <- function() {
  given <- getOption("java.parameters", NA)
  if (anyNA(given)) return(default_heap)
  if (!is.character(given)) refuse("options(java.parameters)", "text such as \"-Xmx4g\"", given)
  given
}

java_variables <- c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")

# The usual start is spared the cost of a rehearsal.
start_may_fail <- function(parameters) {
  !all(parameters %in% c(default_heap, "-Xmx512m")) || any(nzchar(Sys.getenv(java_variables))) ||
    any(grepl("^Max address space +[0-9]", lines_of("/proc/self/limits")))
}

# A JVM that cannot start ends its process, or hangs it under rJava 1.0-6. So another process tries.
rehearse_start <- function(home, parameters) {
  java <- file.path(home, "bin", if (.Platform$OS.type == "windows") "java.exe" else "java")
  if (!file.exists(java)) return(invisible())
  files <- tempfile(c("options", "crash"))
  on.exit(unlink(files))
  tried <- c(
    # Only on Linux does rJava tell Java to reject what it does not know.
    if (Sys.info()[["sysname"]] != "Linux") "-XX:+IgnoreUnrecognizedVMOptions",
    # An agent may wait for a debugger, or have effects that should happen once.
    parameters[!grepl("^-(agent|javaagent|Xrun|XX:VMOptionsFile)", parameters)],
    paste0("-XX:ErrorFile=", files[2])
  )
  # The JVM reads this file itself, so neither a shell nor the launcher interprets the options.
  writeLines(paste0("\"", gsub("\"", "\"'\"'\"", tried, fixed = TRUE), "\""), files[1])
  arguments <- c(shQuote(paste0("-XX:VMOptionsFile=", files[1])), "-version")
  said <- tryCatch(
    suppressWarnings(system2(java, arguments, stdout = TRUE, stderr = TRUE, timeout = 20)),
    error = function(e) NULL
  )
  timed_out <- 124
  if (!(attr(said, "status") %||% 0) %in% c(0, timed_out)) {
    fail("Java cannot start with the options ", quoted(parameters), ". Correct ",
         "options(java.parameters), as in \"-Xmx4g\", or any in ",
         paste(java_variables, collapse = " and "), ". If memory is limited (ulimit -v), raise ",
         "the limit or ask for less.\nJava said: ", paste(first_words(said), collapse = "\n"))
  }
}

first_words <- function(said) {
  filler <- grepl("^(Error: (Could not create|A fatal)|\\s|#?$)", said, useBytes = TRUE)
  utils::head(said[!filler], 4)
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
