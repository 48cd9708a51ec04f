# Conditions that depend on the unknowns. Both arms of a branch are traced, each under its own path, and then merged.
# What leaves a line early is kept as an exit, with its path, until the call, loop or handler that catches it ends.

# A product stays shallow however long a path grows. A law's breakpoints are read from `&`.
both <- function(trace, first, second) {
  if (is.null(first) || is.null(second)) return(first %||% second)
  elementwise(trace, if (for_law(trace)) "&" else "*", list(first, second))
}

negated <- function(trace, condition) elementwise(trace, "==", list(condition, known(0)))

any_of <- function(trace, conditions) Reduce(function(a, b) elementwise(trace, "|", list(a, b)), conditions)

has_left <- function(trace) identical(trace$place$path, never)

note_test <- function(trace, test) {
  tests <- if (test$kind == "row") test$items else list(unmasked(test))
  trace$place$tests <- c(trace$place$tests, tests[are(tests, "term")])
}

# The formula has no value on the rest of this path, or on the part of it where a condition holds.
give_up <- function(trace, when = NULL) {
  trace$place$stops <- c(trace$place$stops, list(both(trace, trace$place$path, when) %||% known(TRUE)))
  if (is.null(when)) trace$place$path <- never
  known(NaN)
}

# `to` is "caller", "loop", "pass", "error" or "warning". An exit carries a `value`, or the `vars` of a loop.
leave <- function(trace, to, when = NULL, ...) {
  if (has_left(trace)) return(known(NaN))
  if (to %in% c("error", "warning") && !to %in% trace$place$handlers) {
    return(if (to == "error") give_up(trace, when) else known(""))
  }
  path <- trace$place$path
  exit <- list(to = to, condition = both(trace, path, when) %||% known(TRUE), ...)
  trace$place$exits <- c(trace$place$exits, list(exit))
  trace$place$path <- if (is.null(when)) never else both(trace, path, negated(trace, when))
  known(NaN)
}

exits_after <- function(trace, count) trace$place$exits[seq_along(trace$place$exits) > count]

# Goes on along an earlier path, less the exits that have been taken since and are not yet caught.
resume <- function(trace, path, count) {
  for (exit in exits_after(trace, count)) path <- both(trace, path, negated(trace, exit$condition))
  trace$place$path <- path
}

# The `exits` of some kinds that `run` takes, and its `value`, which is NULL if it never reaches its end.
catching <- function(trace, to, run) {
  path <- trace$place$path
  count <- length(trace$place$exits)
  value <- run()
  if (has_left(trace)) value <- NULL
  exits <- trace$place$exits
  caught <- seq_along(exits) > count & vapply(exits, `[[`, "", "to") %in% to
  if (any(caught)) {
    trace$place$exits <- exits[!caught]
    resume(trace, path, count)
  }
  list(value = value, exits = exits[caught])
}

# Each exit's `field` where it was taken, and elsewhere `last`.
merged_exits <- function(exits, field, last, merge) {
  for (exit in rev(exits)) last <- if (is.null(last)) exit[[field]] else merge(exit$condition, exit[[field]], last)
  last
}

returned <- function(trace, ended) {
  merged_exits(ended$exits, "value", ended$value, function(...) choose_between(trace, ...)) %||% known(NaN)
}

# Runs an arm, and gives it up if it raises a refusal of some class. Among rows, R's error may come from other passes.
attempted <- function(trace, run, class = "gowe_r_error") {
  before <- trace$place
  if (before$by_rows) return(run())
  tryCatch(run(), gowe_untranslatable = function(e) {
    if (!inherits(e, class)) stop(e)
    trace$place <- before
    give_up(trace)
  })
}

# The value of `yes()` where a condition holds, and of `no()` elsewhere. The variables of a scope are merged too.
branched <- function(trace, condition, yes, no, scope = NULL) {
  path <- trace$place$path
  count <- length(trace$place$exits)
  before <- scope$vars
  arm <- function(run, holds) {
    if (!is.null(scope)) scope$vars <- before
    trace$place$path <- both(trace, path, holds)
    value <- attempted(trace, run)
    if (!has_left(trace)) list(value = value, vars = scope$vars)
  }
  first <- arm(yes, condition)
  second <- arm(no, negated(trace, condition))
  if (is.null(first) && is.null(second)) return(known(NaN))
  resume(trace, path, count)
  first <- first %||% second
  second <- second %||% first
  if (!is.null(scope)) scope$vars <- merged_variables(trace, condition, first$vars, second$vars, scope)
  choose_between(trace, condition, first$value, second$value)
}

# An operation on entries that may be `either`, for each way that they can fall.
over_either <- function(trace, entries, operation) {
  for (entry in entries) if (!is.null(entry$reason)) stop(entry$reason)
  split <- Find(function(entry) entry$kind == "either", entries)
  if (is.null(split)) return(operation(entries))
  spend(trace, 2)
  arm <- function(side) {
    function() {
      over_either(trace, lapply(entries, function(entry) {
        if (identical(entry$condition, split$condition)) entry[[side]] else entry
      }), operation)
    }
  }
  branched(trace, split$condition, arm("yes"), arm("no"))
}

# A variable that only one arm has set keeps, in the other, the value that it has further out.
merged_variables <- function(trace, condition, yes, no, scope) {
  further_out <- function(name, own) {
    beyond <- new_scope(scope$vars[names(scope$vars) != name], scope$parent, scope$env, scope$defaults)
    found <- tryCatch(trace_name(trace, as.name(name), beyond), gowe_untranslatable = function(e) NULL)
    if (is.null(found) || (is_function(found) && !is_function(own))) no_value(name) else found
  }
  for (name in union(names(yes), names(no))) {
    yes[[name]] <- choose_between(trace, condition, yes[[name]] %||% further_out(name, no[[name]]),
                                  no[[name]] %||% further_out(name, yes[[name]]))
  }
  yes
}

choose_between <- function(trace, condition, yes, no) {
  if (identical(yes, no)) return(yes)
  if (are_alike_bags(yes, no)) {
    return(bag(Map(function(a, b) choose_between(trace, condition, a, b), yes$items, no$items), yes$frame))
  }
  if (!are_alike_numbers(condition, yes, no)) return(either(condition, yes, no))
  chosen <- elementwise(trace, "ifelse", list(condition, yes, no))
  # Single numbers are merged whatever their attributes, and keep only those that they share.
  if (chosen$kind == "term" && !identical(shape_of(yes), shape_of(no))) chosen$shape <- 1L
  chosen
}

are_alike_bags <- function(yes, no) {
  outline <- function(entry) list(entry$kind, entry$frame, entry$passes, length(entry$items), names(entry$items))
  yes$kind == "bag" && is.null(yes$passes) && identical(outline(yes), outline(no))
}

are_alike_numbers <- function(condition, yes, no) {
  is_plain <- function(entry) all(vapply(if (entry$kind == "row") entry$items else list(entry), holds_numbers, NA))
  if (!is_plain(yes) || !is_plain(no) || size_of(yes) != size_of(no) || !identical(yes$mask, no$mask)) return(FALSE)
  if (any(are(list(condition, yes, no), "row"))) return(size_of(yes) %in% seq_len(max_row_width) && is.null(yes$mask))
  size_of(yes) == 1 || identical(attributes(shape_of(yes)), attributes(shape_of(no)))
}
