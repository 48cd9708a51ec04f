# The state of this process's link to Java. Nothing is started until the first call.
engine <- new.env(parent = emptyenv())
engine$fast <- FALSE

# Runs a Java operation on a named list of numbers and text, and returns another.
jvm <- function(operation, arguments = list(), threads = thread_cap()) {
  arguments$threads <- threads
  for (i in which(endsWith(names(arguments), "family"))) arguments[i] <- list(id_of(arguments[[i]]))
  reply <- if (engine$fast) .Call(C_call, operation, arguments)
  if (is.null(reply)) {
    connect()
    reply <- if (engine$fast) .Call(C_call, operation, arguments) else call_portable(operation, arguments)
  }
  if (!is.null(reply$error)) {
    stop(structure(list(message = reply$error, call = NULL),
                   class = c(if (!is.null(reply$fatal)) "gowe_fatal", "simpleError", "error", "condition")))
  }
  reply
}

# The numbered parts of a reply, each a reply of its own.
parts_of <- function(reply) {
  colon <- regexpr(":", names(reply))
  numbers <- as.integer(substr(names(reply), 1, colon - 1)[colon > 0])
  unname(split(stats::setNames(reply, substring(names(reply), colon + 1))[colon > 0], numbers))
}

# Arguments that Java reads as one part of a request.
as_part <- function(word, arguments) stats::setNames(arguments, paste0(word, "_", names(arguments)))

# The user's choice, or else what this process has been allowed. The shim calls this too.
thread_cap <- function() {
  if (!is.null(getOption("gowe.threads"))) return(asked_threads())
  if (is.null(engine$granted)) engine$granted <- granted_cores()
  # future sets this option in its workers, anew for each task.
  shared <- getOption("mc.cores")
  if (is.null(shared)) engine$granted else min(as_cores(shared), engine$granted)
}

most_threads <- 1e6

# 0 stands for no cap.
asked_threads <- function() {
  cap <- getOption("gowe.threads")
  if (is.null(cap)) return(0)
  min(check_count(cap, "options(gowe.threads)", most = Inf), most_threads)
}

# Slurm, Grid Engine, Torque, PBS Pro, LSF, the package parallel and OpenMP. Java reads cgroups.
core_variables <- c("SLURM_CPUS_PER_TASK", "NSLOTS", "PBS_NUM_PPN", "NCPUS", "LSB_DJOB_NUMPROC",
                    "MC_CORES", "OMP_THREAD_LIMIT")

granted_cores <- function() {
  is_check <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  min(as_cores(Sys.getenv(core_variables)), if (is_check) 2, most_threads)
}

# These settings are other programs', so one that is no count is passed over.
as_cores <- function(values) {
  if (!is.numeric(values)) values <- suppressWarnings(as.numeric(as.character(values)))
  values <- values[!is.na(values) & values >= 0]
  floor(values) + (values < 1)
}

connect <- function() {
  if (!is.null(engine$pid)) {
    if (engine$pid != Sys.getpid()) refuse_fork()
    # Another installed copy of gowe may have attached since.
    if (engine$fast && !.Call(C_is_connected)) attach_shim()
    return(invisible())
  }
  route <- check_choice(getOption("gowe.route", "fast"), "options(gowe.route)", c("fast", "portable"))
  if (on_renjin()) {
    route <- "portable"
    engine$portable <- get("Portable")
  } else {
    start_java()
    if (route == "portable") {
      engine$portable <- rJava::J("org.gowe.bridge.Portable")
    } else {
      attach_shim()
    }
  }
  engine$fast <- route == "fast"
  engine$pid <- Sys.getpid()
}

attach_shim <- function() {
  bridge <- tryCatch(rJava::.jfindClass("org/gowe/bridge/Native")@jobj, error = function(e) NULL)
  if (!.Call(C_attach, rjava_library(), bridge)) {
    fail("gowe could not attach to Java. If gowe was reinstalled in this session, restart R. ",
         "Otherwise set options(gowe.route = \"portable\") and try again")
  }
}

refuse_fork <- function() {
  fail("this is a forked process (mclapply or plan(multicore)), and the JVM of its parent does not survive a fork. ",
       "Use parallel::makePSOCKcluster() or future::plan(multisession) instead; gowe already uses every core for ",
       "long vectors, comparisons and studies")
}

# The layout is described in org.gowe.bridge.Portable. Both vectors are longer than 1, so both pass as arrays.
call_portable <- function(operation, arguments) {
  arguments <- c(arguments[!vapply(arguments, is.null, NA)], list(padding = ""))
  is_text <- vapply(arguments, is.character, NA)
  sizes <- ifelse(is_text, -1 - lengths(arguments), lengths(arguments))
  text <- engine$portable$call(
    operation, c(names(arguments), unlist(arguments[is_text], use.names = FALSE)),
    as.double(c(length(sizes), sizes, unlist(arguments[!is_text], use.names = FALSE)))
  )
  numbers <- engine$portable$numbers()
  count <- numbers[1]
  sizes <- numbers[1 + seq_len(count)]
  used <- c(text = count, numbers = 1 + count)
  reply <- stats::setNames(vector("list", count), text[seq_len(count)])
  for (i in seq_len(count)) {
    kind <- if (sizes[i] < 0) "text" else "numbers"
    size <- max(sizes[i], -1 - sizes[i])
    reply[[i]] <- (if (sizes[i] < 0) text else numbers)[used[[kind]] + seq_len(size)]
    used[[kind]] <- used[[kind]] + size
  }
  reply
}

#' What is doing the computing
#'
#' Starts Java if need be, and reports on it.
#'
#' @return A list:
#' * `r`: the R engine and its version.
#' * `route`: `"fast"` (a JNI shim over R's memory) or `"portable"` (plain method calls).
#' * `java`, `vendor`, `heap_mb`: the JVM and its largest heap.
#' * `vector`: `"active"` once vector instructions are in use; `"idle"` or `"warming"` until there has been enough
#'   work to compile them; `"unavailable"` if the JVM was started without them. Results are the same in all four.
#' * `threads`: how many long jobs use.
#' @examples
#' life_engine()
#' @export
life_engine <- function() {
  reply <- jvm("registry.engine")
  list(
    r = paste(if (on_renjin()) "Renjin" else "GNU R", getRversion()),
    route = if (engine$fast) "fast" else "portable",
    java = reply$java, vendor = reply$vendor, heap_mb = reply$heap_mb, vector = reply$vector,
    threads = as.integer(reply$threads)
  )
}
