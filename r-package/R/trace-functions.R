# The rules for R's own functions, on values that depend on the unknowns. This file chooses the rule, and holds those
# that work element by element, reduce or measure.

standard <- new.env(parent = emptyenv())

measuring <- c("length", "dim", "nrow", "ncol", "NROW", "NCOL", "names", "colnames", "rownames", "seq_along")

asking_type <- c("is.null", "is.matrix", "is.numeric", "is.logical", "is.vector", "is.list", "is.data.frame")

reducing <- c("sum", "prod", "max", "min")

arithmetic_names <- c("+", "-", "*", "/", "^")

logic_names <- c("<", ">", "<=", ">=", "==", "!=", "&", "|")

testing_names <- c(logic_names, "is.na", "is.nan", "is.finite", "is.infinite", ".true")

standard_functions <- function() {
  if (is.null(standard$functions)) {
    exports <- getNamespaceExports("gowe")
    laws <- exports[grepl("^[dphH]", exports) & !grepl("^.life", exports)]
    names <- unique(c(jvm("formula.functions")$value, laws, rearranging, measuring, asking_type, calling_names,
                      names(composed)))
    homes <- list(baseenv(), asNamespace("stats"), asNamespace("utils"), asNamespace("gowe"))
    found <- lapply(names, function(name) {
      for (home in homes) if (exists(name, home, inherits = FALSE)) return(get(name, home))
    })
    standard$functions <- Filter(is.function, stats::setNames(found, names))
  }
  standard$functions
}

# The name under which the translator knows a function, whatever the user calls it; NULL if it does not.
standard_name <- function(fn, label) {
  functions <- standard_functions()
  if (identical(functions[[label]], fn)) return(label)
  if (is_users(fn)) return(NULL)
  for (name in names(functions)) if (identical(functions[[name]], fn)) return(name)
  NULL
}

call_standard <- function(trace, name, fn, args, scope) {
  if (length(args) == 0) refuse_call(name)
  by_row <- if (any(are(args, "row"))) call_by_row(trace, name, fn, args)
  if (!is.null(by_row)) return(by_row)
  own <- composed[[name]]
  if (!is.null(own)) return(own(trace, args, fn))
  if (name %in% calling_names) return(call_over(trace, name, args, scope))
  if (name %in% c(measuring, asking_type)) return(measured(trace, name, fn, args))
  if (name %in% rearranging) return(rearranged(trace, name, fn, args))
  if (name %in% reducing) return(reduced(trace, name, args))
  if (name == "ifelse") return(chosen_by(trace, matched(trace, ifelse, args)))
  call_elementwise(trace, name, fn, args)
}

advice_for <- function(label) {
  switch(
    sub(".*::", "", label),
    integrate = "Give the integrand as `density` or `hazard`, which gowe integrates itself",
    uniroot = , optimize = "Write the result in closed form; gowe finds quantiles itself",
    erf = , erfc = "Write it with pnorm(), as in 2 * pnorm(sqrt(2) * x) - 1",
    gammainc = , Igamma = , incgam = "Write it with pgamma() and gamma()",
    paste("Write it with arithmetic, exp, log, trigonometry, gamma, beta, the d and p functions of stats and gowe,",
          "qnorm, qgamma, qbeta, ifelse, pmin and pmax")
  )
}

call_elementwise <- function(trace, name, fn, args) {
  if (name == "!") return(negated(trace, args[[1]]))
  if (name %in% c("&&", "||")) refuse_call(name)
  if (name %in% c("pmax", "pmin")) {
    if (fixed_flag(trace, args[["na.rm"]], FALSE)) untranslatable(quoted(name), " cannot be translated with `na.rm`")
    args <- unname(args[labels_of(args) != "na.rm"])
  } else if (is.primitive(fn$value) && name != "log") {
    args <- unname(c(if (length(args) == 1 && name %in% c("+", "-")) list(known(0)), args))
    if (length(args) != 1 + name %in% c(arithmetic_names, logic_names)) refuse_call(name)
  } else {
    args <- matched(trace, if (name == "log") function(x, base) NULL else fn$value, args)
  }
  result <- elementwise(trace, name, args)
  if (name %in% kinked_names && !for_law(trace)) note_kinks(trace, result)
  if ("warning" %in% trace$place$handlers && !name %in% c(arithmetic_names, testing_names)) {
    is_na <- function(entry) call_base(trace, "is.na", entry)
    fresh <- both(trace, is_na(result), negated(trace, any_of(trace, lapply(args, is_na))))
    leave(trace, "warning", call_base(trace, "any", fresh, na.rm = known(TRUE)))
  }
  result
}

kinked_names <- c("<", ">", "<=", ">=", "pmin", "pmax", "abs", "sign", "floor", "ceiling")

note_kinks <- function(trace, result) {
  for (column in if (result$kind == "row") result$items else list(result)) {
    if (column$kind == "term" && size_of(column) > trace$recipe$short) trace$recipe$rugged <- TRUE
  }
}

# The result of ifelse() is as long as its test.
chosen_by <- function(trace, args) {
  if (length(args) != 3) refuse_call("ifelse")
  size <- size_of(args$test)
  for (arm in c("yes", "no")) {
    if (size_of(args[[arm]]) == 0 || (!is.null(args[[arm]]$mask) && is.null(args$test$mask))) refuse_call("ifelse")
    if (size_of(args[[arm]]) > size) {
      kept <- call_base(trace, "seq_along", args$test)
      if (is_known(args[[arm]])) fixed_result(trace, length, args[[arm]])
      args[[arm]] <- call_base(trace, "[", args[[arm]], kept)
    }
  }
  note_test(trace, args$test)
  elementwise(trace, "ifelse", args)
}

elementwise <- function(trace, name, args) {
  if (any(are(args, "row"))) return(elementwise_by_row(trace, name, args))
  flags <- labels_of(args) %in% c("log", "log.p", "lower.tail")
  args[flags] <- lapply(args[flags], function(flag) known(fixed_flag(trace, flag)))
  shape <- shape_after(trace, name, args[!flags])
  mask <- common_mask(trace, args[!flags])
  # A negative number has whole powers only, so the formula must know which exponents are data.
  if (name == "^" && !is.null(args[[2]]$slot) && is_number(args[[2]]$value) && args[[2]]$value %in% -16:16) {
    args[[2]] <- known(fixed_value(trace, args[[2]]))
  }
  texts <- vapply(args, function(arg) text_of(trace, unmasked(arg)), "")
  if (name == "^" && is_known(args[[2]]) && startsWith(texts[2], "d")) name <- ".power"
  labels <- labels_of(args)
  result <- emit(trace, name, paste0(labels, ifelse(nzchar(labels), " = ", ""), texts), shape,
                 name %in% testing_names || (name == "ifelse" && is_logical(args[[2]]) && is_logical(args[[3]])))
  result$mask <- mask
  result
}

# R's operators are run on the shapes. Its other functions keep the attributes of the first longest argument.
shape_after <- function(trace, name, args) {
  if (length(args) == 0) refuse_call(name)
  shapes <- lapply(args, shape_of)
  sizes <- lengths(shapes)
  size <- if (any(sizes == 0)) 0 else max(sizes)
  for (arg in args[sizes != size & sizes != 1]) lapply(list(arg, args[[which.max(sizes)]]), noted_shape, trace = trace)
  kept <- lapply(shapes, attributes)
  if (all(lengths(kept) == 0)) return(seq_len(size))
  if (length(unique(unlist(lapply(kept, function(own) if (!is.null(own$tsp)) list(own$tsp)), FALSE))) > 1) {
    untranslatable("time series of different windows are combined")
  }
  if (name %in% c(arithmetic_names, logic_names)) {
    return(positions_like(in_r(trace, get(if (name %in% logic_names) "<" else "-")(shapes[[1]], shapes[[2]]))))
  }
  first <- match(size, sizes)
  if (name %in% c("pmax", "pmin") && first != 1) seq_len(size) else shapes[[first]]
}

# Subsets line up only with single numbers, and with subsets of the same elements.
common_mask <- function(trace, args) {
  mask <- NULL
  for (arg in args) mask <- mask %||% arg$mask
  for (arg in if (!is.null(mask)) args) {
    if (size_of(arg) != if (is.null(arg$mask)) 1 else size_of(mask)) {
      untranslatable("a subset whose length depends on the unknowns is recycled")
    }
    if (!is.null(arg$mask) && arg$mask$text != mask$text) {
      kept <- lapply(list(mask, arg$mask), function(one) elementwise(trace, ".true", list(one)))
      give_up(trace, call_base(trace, "any", elementwise(trace, "!=", kept)))
    }
  }
  mask
}

# Elements that a mask or `na.rm` leaves out take a value that changes nothing.
reduced <- function(trace, name, args) {
  neutral <- known(c(sum = 0, prod = 1, max = -Inf, min = Inf)[[name]])
  drops <- fixed_flag(trace, args[["na.rm"]], FALSE)
  parts <- lapply(unname(args[labels_of(args) != "na.rm"]), function(arg) {
    if (is_known(arg) && is.null(arg$value)) return(neutral)
    if (!is.null(arg$mask)) arg <- elementwise(trace, "ifelse", list(arg$mask, unmasked(arg), neutral))
    if (drops) elementwise(trace, "ifelse", list(elementwise(trace, "is.na", list(arg)), neutral, arg)) else arg
  })
  if (name != "prod" || for_law(trace)) return(emit(trace, name, vapply(parts, text_of, "", trace = trace)))
  Reduce(function(a, b) elementwise(trace, "*", list(a, b)), lapply(parts, function(part) {
    if (is_known(part)) call_base(trace, "prod", part) else traced_as(trace, product_of, list(part))
  }))
}

# R's own function is asked about a stand-in.
measured <- function(trace, name, fn, args) {
  whole <- args[[1]]
  sized <- name %in% measuring
  if (length(args) != 1 || (sized && !is.null(whole$mask))) refuse_call(name)
  stand_in <- if (whole$kind == "closure") {
    whole$definition
  } else if (is_frame(whole)) {
    as_frame(lapply(whole$items, function(column) seq_len(fixed_value(trace, call_base(trace, "length", column)))))
  } else if (whole$kind == "bag") {
    items_of(trace, whole)
  } else {
    shape <- if (sized) noted_shape(trace, whole) else shape_of(whole)
    if (whole$logical) storage.mode(shape) <- "logical"
    shape
  }
  known(fn$value(stand_in))
}
