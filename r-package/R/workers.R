# Batches on the user's future plan.

has_future_plan <- function() {
  asked_for <- nzchar(Sys.getenv("R_FUTURE_PLAN")) || !is.null(getOption("future.plan"))
  if (!isNamespaceLoaded("future") && !(asked_for && requireNamespace("future", quietly = TRUE))) return(FALSE)
  plan <- future::plan()
  nodes <- formals(plan)[["workers"]]
  if (inherits(plan, "multicore") || (inherits(nodes, "cluster") && inherits(nodes[[1]], "forknode"))) {
    fail("the future plan forks R, and a JVM does not survive a fork. Use future::plan(multisession), ",
         "or future::plan(sequential), under which gowe uses threads")
  }
  !inherits(plan, c("sequential", "uniprocess")) || inherits(plan, "batchtools")
}

# The workers of a cluster already fill its cores. A scheduler's job uses those that it was given.
worker_threads <- function(shares_cores, cap) {
  if (shares_cores) 1 else min(future::availableCores(), if (cap > 0) cap)
}

# Runs in a worker. An error comes back as its message, to tell it from the loss of the worker.
run_share <- function(operation, request, batches, shares_cores, cap) {
  threads <- worker_threads(shares_cores, cap)
  run <- function(batch) {
    # Java looks for the file only in a batch that is slow.
    if (file.exists(request$stop_file)) fail("interrupted")
    jvm(operation, c(request, batch), threads)
  }
  tryCatch(lapply(batches, run), error = conditionMessage)
}

# Keeps one future per worker. After a loss it deals out no more, but collects those under way.
run_on_workers <- function(operation, request, batches, finish) {
  workers <- min(future::nbrOfWorkers(), 100)
  shares_cores <- inherits(future::plan(), "cluster")
  # A scheduler's jobs are slow to start, so they get one share each.
  shares <- unname(split(seq_along(batches), seq_along(batches) %% (workers * if (shares_cores) 8 else 1)))
  running <- list()
  lost <- NULL
  # After Ctrl-C or an error, the workers that can see this file give up their shares.
  request$stop_file <- tempfile("stop")
  on.exit(if (length(running) > 0) file.create(request$stop_file, showWarnings = FALSE))
  note_loss <- function(e) {
    lost <<- sub("\n.*", "", conditionMessage(e))
    NULL
  }
  while (length(running) > 0 || (length(shares) > 0 && is.null(lost))) {
    if (length(running) < workers && length(shares) > 0 && is.null(lost)) {
      task <- list(run_share, operation, request, batches[shares[[1]]], shares_cores,
                   asked_threads())
      job <- tryCatch(launch(task), error = note_loss)
      if (!is.null(job)) running <- c(running, list(list(job = job, share = shares[[1]])))
      shares <- shares[-1]
    } else {
      running <- collect(running, finish, note_loss)
    }
  }
  lost
}

launch <- function(task) {
  future::future(do.call(task[[1]], task[-1]), globals = list(task = task), packages = "gowe", seed = NULL)
}

# Returns the futures that are still running.
collect <- function(running, finish, note_loss) {
  ended <- vapply(running, function(entry) !isFALSE(tryCatch(future::resolved(entry$job), error = note_loss)), NA)
  for (entry in running[ended]) {
    values <- tryCatch(future::value(entry$job), error = note_loss)
    if (is.character(values)) fail(values)
    for (i in seq_along(values)) finish(entry$share[i], values[[i]])
  }
  if (!any(ended)) Sys.sleep(0.01)
  running[!ended]
}
