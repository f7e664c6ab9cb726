# A formula with its data, as a study: which are the curves, and where each variable comes from.

label_options <- c("subject", "item", "signals", "library_size", "by")

call_with_formula <- function(command, formula, data, options) {
  if (is_string(formula)) {
    study <- study_of(data, c(list(formula = formula), options))
    check_signals(study)
    return(call_tool(command, list(data = study$data), study$options))
  }
  if (!inherits(formula, "formula")) {
    refuse("The first argument must be a formula, such as ~ group or Y ~ group, not ", described(formula), ".")
  }

  study <- formula_study(formula, data, options)
  check_signals(study)
  known <- c(if (is.list(study$data)) study$data, if (is.list(study$options[["design"]])) study$options[["design"]])
  typed <- study$bare[study$bare %in% names(known)]
  warn_of_numbers(Filter(function(name) has_many_numbers(known[[name]]), typed))
  result <- call_tool(command, list(data = study$data), study$options)

  # What a file holds is known only now.
  levels <- result$levels[intersect(setdiff(study$bare, typed), names(result$levels))]
  warn_of_numbers(names(Filter(function(text) length(text) > 2 && all(is_number_text(text)), levels)))
  result
}

# With two values, a factor and a covariate ask the same question.
has_many_numbers <- function(column) {
  is_quantity <- is.numeric(column) || inherits(column, c("Date", "POSIXt", "difftime"))
  is_quantity && length(unique(column[!is.na(column)])) > 2
}

warn_of_numbers <- function(names) {
  for (name in names) {
    written <- if (make.names(name) == name) name else encodeString(name, quote = "`")
    warn(
      quoted(name), " holds numbers, but is taken as a factor, unlike in lm(). ",
      "Write num(", written, ") for a covariate, or factor(", written, ") to confirm the factor.",
      class = "markovgrove_numeric_factor"
    )
  }
}

formula_study <- function(formula, data, options) {
  if (inherits(data, c("fanova_simulate", "fanova_inspect"))) {
    data <- data$curves
  }
  if (length(formula) == 2) {
    return(one_sided_study(formula, data, options))
  }

  left <- formula[[2]]
  curves <- left_side(left, data, environment(formula))
  if (length(dim(curves)) >= 2) {
    return(two_sided_study(formula, curves, data, options))
  }
  if (!is.name(left) || is.null(options[["time"]]) || !is.null(options[["value"]])) {
    refuse(
      "The left of the formula, ", deparse1(left), ", must be a matrix with a curve in each row; ",
      "or the measured column of a long table, with time = \"column\" and no value."
    )
  }
  options$value <- as_utf8(left)
  one_sided_study(formula[-2], data, options)
}

# NULL for a name that may be a column of a file.
left_side <- function(left, data, scope) {
  if (is.name(left) && is_string(data)) {
    return(get0(as.character(left), scope))
  }
  columns <- if (is.list(data) || is.environment(data)) as.list(data) else list()
  symbols <- all.vars(left)
  at <- match(as_utf8(symbols), as_utf8(names(columns)))
  visible <- stats::setNames(columns[at], symbols)[!is.na(at)]
  curves <- tryCatch(
    eval(left, visible, scope),
    error = function(condition) refuse("The left of the formula cannot be evaluated: ", conditionMessage(condition))
  )
  if (is.data.frame(curves)) {
    curves <- as.matrix(curves)
  }
  if (length(dim(curves)) >= 2 && !is.numeric(curves)) {
    refuse("The left of the formula, ", deparse1(left), ", must hold only numbers.")
  }
  curves
}

one_sided_study <- function(formula, data, options) {
  if (is.null(data)) {
    refuse("There are no curves. Give data, or a matrix on the left of the formula: Y ~ group.")
  }
  model <- translate_formula(formula[[2]])
  study <- study_of(data, with_model(options, model))
  if (is.list(study$data) && length(study$data) > 0 && has_curves_in_rows(study$options)) {
    outside <- scope_variables(model, study$options, names(study$data), environment(formula))
    fits <- lengths(outside) == NROW(study$data[[1]])
    study$data <- c(outside[fits], study$data)
  }
  c(study, list(bare = model$bare))
}

two_sided_study <- function(formula, curves, data, options) {
  if (is_string(data)) {
    if (!is.null(options[["design"]])) {
      refuse("With a matrix on the left of the formula, data is the design. Give it once.")
    }
    options$design <- data
    data <- NULL
  }

  labels <- label_columns(data, c(as_utf8(colnames(curves)), if (is.name(formula[[2]])) as_utf8(formula[[2]])))
  others <- names(labels)[!is_among(names(labels), named_labels(options))]
  model <- translate_formula(formula[[3]], dot = unique(others))
  options <- with_model(options, model)
  # A table may hold the curves' own columns too, which are no labels; and a list may hold anything.
  is_table <- is.data.frame(data) || is.matrix(data)
  is_kept <- is_among(names(labels), c(model$variables, named_labels(options), names(options[["where"]])))
  labels <- labels[is_kept | (is_table & !is_number_text(names(labels)))]

  own <- c(names(labels), if (!is.matrix(curves)) "signal")
  outside <- scope_variables(model, options, own, environment(formula))
  c(matrix_study(curves, c(labels, outside), options), list(bare = model$bare))
}

label_columns <- function(data, curve_columns) {
  if (!is.null(data) && !is.list(data) && !is.environment(data) && !is.matrix(data)) {
    refuse("With a matrix on the left of the formula, data must be a data frame, a list or a path.")
  }
  columns <- if (is.matrix(data)) point_columns(data) else as.list(data)
  names(columns) <- as_utf8(names(columns))
  Filter(is_plain_column, columns[!names(columns) %in% curve_columns])
}

named_labels <- function(options) {
  named <- as_utf8(unlist(Filter(is.character, options[intersect(label_options, names(options))])))
  c(named, if (!is.null(options[["adjust"]])) names_in(adjust_option(options[["adjust"]])))
}

with_model <- function(options, model) {
  subject <- options[["subject"]]
  if (!is.null(model$subject) && !is.null(subject) && !identical(as_utf8(subject), model$subject)) {
    refuse("Error() and subject name different columns. Give one of them.")
  }
  options[["subject"]] <- subject %||% model$subject
  c(list(formula = model$text), options)
}

# The variables that the data lack and the formula's environment has. None may hide a column of a design.
scope_variables <- function(model, options, present, scope) {
  if (!is.null(options[["design"]])) {
    return(list())
  }
  supplied <- c(present, if (!is.null(options[["candidates"]])) "candidate")
  wanted <- setdiff(c(model$variables, named_labels(options)), c(supplied, ""))
  values <- lapply(wanted, function(name) get0(as_native(name), scope))
  Filter(is_plain_column, stats::setNames(values, wanted))
}
