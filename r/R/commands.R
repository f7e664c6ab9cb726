# A function for each command of the executable.

fanova <- function(formula, data = NULL, ...) {
  call_with_formula("fit", formula, data, named_options(...))
}

fanova_power <- function(formula, data = NULL, ...) {
  call_with_formula("power", formula, data, named_options(...))
}

fanova_scan <- function(formula, data = NULL, ...) {
  call_with_formula("scan", formula, data, named_options(...))
}

fanova_inspect <- function(data, ...) {
  study <- study_of(data, named_options(...))
  result <- call_tool("inspect", list(data = study$data), study$options)
  factors <- if (is.list(study$data)) names(Filter(is.factor, study$data))
  for (name in intersect(factors, names(result$levels))) {
    result$curves[[name]] <- factor(result$curves[[name]], levels = result$levels[[name]])
  }
  result
}

fanova_denoise <- function(data, ...) {
  study <- study_of(data, named_options(...))
  call_tool("denoise", list(data = study$data), study$options)
}

fanova_reliability <- function(data, ...) {
  study <- study_of(data, named_options(...))
  check_signals(study)
  call_tool("reliability", list(data = study$data), study$options)
}

fanova_compare <- function(data, norm, ...) {
  options <- named_options(...)
  individuals <- study_of(data, options)
  members <- study_of(norm, options, argument = "norm")
  check_signals(individuals)
  check_signals(members)

  if (!identical(individuals$options[["transpose"]], members$options[["transpose"]])) {
    refuse("With transpose = TRUE, data and norm must both be matrices, or both be tables. Turn the matrix with t().")
  }
  # The executable reads both with one set of options, so it finds the curves itself if their columns differ.
  options <- individuals$options
  if (!identical(options[["curve"]], members$options[["curve"]])) {
    options[["curve"]] <- NULL
  }
  call_tool("compare", list(data = individuals$data), c(list(norm = members$data), options))
}

fanova_simulate <- function(scenario, ...) {
  if (!is_string(scenario)) {
    refuse("scenario must be one name, such as \"gait\", not ", described(scenario), ".")
  }
  call_tool("simulate", list(scenario = scenario), named_options(...))
}

fanova_merge <- function(shards, ...) {
  shards <- if (inherits(shards, "fanova")) list(shards) else as.list(shards)
  lapply(shards, check_stored, "Each shard")
  names(shards) <- sprintf("shard-%d", seq_along(shards))
  call_tool("merge", shards, named_options(...))
}

fanova_report <- function(result, ...) {
  check_stored(result, "result")
  options <- named_options(...)
  reported <- call_tool("report", list(result = result), options)
  if (is.null(options[["out"]])) reported else invisible(reported)
}

fanova_open <- function(folder) {
  if (!is_string(folder)) {
    refuse("folder must be one path, not ", described(folder), ".")
  }
  result <- fanova_report(folder)
  result$folder <- full_path(folder)
  result
}

check_stored <- function(value, subject) {
  if (!is_string(value) && !(inherits(value, "fanova") && length(value$stored) > 0)) {
    refuse(subject, " must be the result of an analysis, or the path of its folder, not ", described(value), ".")
  }
}
