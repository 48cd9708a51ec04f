# Long work is cut into batches of numbered replicates. A batch gives the same result wherever it runs.

max_boot <- 1e6

new_seed <- function() floor(stats::runif(2) * 2^32)

# The cut depends on the count alone, never on the workers, so sums round alike under every plan.
batches_of <- function(reps) {
  size <- max(ceiling(reps / 200), min(ceiling(reps / 8), 2000))
  lapply(seq(0, reps - 1, by = size), function(first) list(first = first, count = min(size, reps - first)))
}

# Calls keep(i, reply) for each batch as it ends. Returns NULL, or why a worker was lost.
run_batches <- function(operation, request, batches, keep) {
  progress <- new_progress(length(batches))
  on.exit(progress$close())
  finish <- function(i, value) {
    keep(i, value)
    progress$step()
  }
  if (has_future_plan()) return(run_on_workers(operation, request, batches, finish))
  for (i in seq_along(batches)) finish(i, jvm(operation, c(request, batches[[i]])))
  NULL
}

# Each field of the replies, joined over the batches.
run_bootstrap <- function(operation, fit, boot, question = NULL) {
  batches <- batches_of(boot)
  values <- vector("list", length(batches))
  request <- c(estimate_of(fit), fit$data, question,
               list(seed = new_seed(), clusters = resampled_clusters(operation, fit)))
  lost <- run_batches(operation, request, batches, function(i, value) values[[i]] <<- value)
  if (!is.null(lost)) fail("a worker was lost (", lost, "). Set the future plan again, and repeat the call")
  lapply(stats::setNames(nm = names(values[[1]])), function(field) unlist(lapply(values, `[[`, field)))
}

# A bar appears only in interactive use, and only once the work has proved slow.
new_progress <- function(total, show = interactive(), delay = 2) {
  began <- proc.time()[["elapsed"]]
  done <- 0
  bar <- NULL
  list(
    step = function() {
      done <<- done + 1
      if (show && is.null(bar) && done < total && proc.time()[["elapsed"]] - began >= delay) {
        bar <<- utils::txtProgressBar(max = total, style = 3, file = stderr())
      }
      if (!is.null(bar)) utils::setTxtProgressBar(bar, done)
    },
    close = function() if (!is.null(bar)) close(bar)
  )
}

# Under robust errors the rows are what was sampled, whatever their weights.
resampled_clusters <- function(operation, fit) {
  if (operation != "study.boot_distances" && has_sandwich(fit)) fit$clusters %||% seq_along(fit$data$lower)
}
