# The right side of an R formula, in the executable's notation.

shared_operators <- c("+", ":", "*", "(")
r_operators <- c("-", "^", "/", "%in%")

# Gives the `text`, the `variables` that it uses, those of them that are `bare`, and the `subject` of Error().
# `dot` is the columns that `.` stands for, or NULL where they cannot be known.
translate_formula <- function(right, dot = NULL) {
  parts <- split_error(right)
  subject <- if (!is.null(parts$error)) error_subject(parts$error)
  found <- new.env()
  found$variables <- data.frame(name = character(), written = character(), is_bare = logical())
  masked <- mask_variables(parts$terms %||% 1, found, if (!is.null(dot)) setdiff(dot, subject))
  variables <- found$variables

  is_shared <- !any(all.names(masked) %in% r_operators) && !has_zero(masked)
  kept <- if (is_shared) masked else expand_terms(masked)
  used <- variables[mask_index(all.vars(kept)), ]
  check_strata(parts$error, c(subject, used$name))
  list(
    text = formula_text(kept, variables$written),
    variables = unique(used$name),
    bare = used$name[used$is_bare],
    subject = subject
  )
}

operator_of <- function(expression) {
  if (is.call(expression) && is.name(expression[[1]])) as.character(expression[[1]]) else ""
}

refuse_term <- function(expression, ...) {
  refuse("The formula cannot have ", deparse1(expression), ". ", ...)
}

# Takes an Error() out of the outermost sum.
split_error <- function(expression) {
  operator <- operator_of(expression)
  if (operator == "Error" && length(expression) == 2) {
    return(list(terms = NULL, error = expression[[2]]))
  }
  if (!operator %in% c("+", "-") || length(expression) != 3) {
    return(list(terms = expression, error = NULL))
  }
  left <- split_error(expression[[2]])
  is_last_error <- operator == "+" && is.null(left$error) && operator_of(expression[[3]]) == "Error"
  if (is_last_error) {
    return(list(terms = left$terms, error = split_error(expression[[3]])$error %||% refuse_function(expression[[3]])))
  }
  list(terms = as.call(c(expression[[1]], left$terms, expression[[3]])), error = left$error)
}

error_subject <- function(strata) {
  while (operator_of(strata) %in% c("/", "(", "factor", "as.factor")) {
    strata <- strata[[2]]
  }
  if (!is.name(strata)) {
    refuse_term(call("Error", strata), "Write Error(subject), or Error(subject / within).")
  }
  as_utf8(strata)
}

# Every term within subjects gets its own error anyway, but a further random level would be lost.
check_strata <- function(strata, known) {
  others <- setdiff(as_utf8(all.vars(strata)), known)
  if (length(others) > 0) {
    refuse_term(
      call("Error", strata),
      "Subjects are the only random level, and ", quoted(others[1]), " is not a term. Write Error(subject)."
    )
  }
}

# Puts v1, v2, ... in place of the variables, so that no awkward name has to survive as a symbol.
mask_variables <- function(expression, found, dot) {
  operator <- operator_of(expression)
  if (identical(expression, quote(.))) {
    return(mask_dot(found, dot))
  }
  if (is.name(expression)) {
    return(mask_of(as_utf8(expression), "bare", found))
  }
  if (is.numeric(expression) && expression %in% 0:1) {
    return(as.double(expression))
  }
  if (!operator %in% c(shared_operators, r_operators)) {
    return(mask_function(expression, found))
  }
  operands <- if (operator == "^") 2 else seq_along(expression)[-1]
  for (at in operands) {
    expression[[at]] <- mask_variables(expression[[at]], found, dot)
  }
  expression
}

mask_dot <- function(found, dot) {
  if (length(dot) == 0) {
    refuse("The formula can have '.' only with a matrix on its left and other columns in data. Name the variables.")
  }
  masks <- lapply(dot, mask_of, "bare", found)
  call("(", Reduce(function(sum, mask) call("+", sum, mask), masks))
}

mask_function <- function(expression, found) {
  operator <- operator_of(expression)
  if (!operator %in% c("num", "factor", "as.factor") || length(expression) != 2 || !is.name(expression[[2]])) {
    refuse_function(expression)
  }
  mask_of(as_utf8(expression[[2]]), operator, found)
}

refuse_function <- function(expression) {
  remedy <- switch(operator_of(expression),
    "|" = "For repeated measures, give subject = \"column\", or add Error(column).",
    "Error" = "It may have one Error(subject), added to the other terms.",
    "offset" = "Subtract the offset from the curves first.",
    "$" = "Give the data frame as data, and name its column alone.",
    "A variable is a name, factor(name), or num(name) for a covariate. Compute anything else as a column first."
  )
  refuse_term(expression, remedy)
}

mask_of <- function(name, role, found) {
  is_plain <- grepl("^[A-Za-z_.][A-Za-z0-9_.]*$", name, perl = TRUE)
  written <- if (is_plain) name else paste0("`", gsub("`", "``", name, fixed = TRUE), "`")
  if (role == "num") {
    written <- paste0("num(", written, ")")
  }
  if (!written %in% found$variables$written) {
    found$variables <- rbind(found$variables, data.frame(name = name, written = written, is_bare = role == "bare"))
  }
  as.name(paste0("v", match(written, found$variables$written)))
}

mask_index <- function(masks) {
  as.integer(substring(masks, 2))
}

has_zero <- function(expression) {
  identical(expression, 0) || (is.call(expression) && any(vapply(as.list(expression)[-1], has_zero, NA)))
}

# The sum of the terms that R itself reads in a formula.
expand_terms <- function(masked) {
  terms <- tryCatch(
    stats::terms(stats::as.formula(call("~", masked))),
    error = function(condition) refuse("R cannot expand the formula: ", conditionMessage(condition), ".")
  )
  if (attr(terms, "intercept") == 0) {
    refuse("The formula cannot leave out the intercept. To test the mean curve, give against = 0.")
  }
  labels <- attr(terms, "term.labels")
  if (length(labels) == 0) 1 else str2lang(paste(labels, collapse = " + "))
}

formula_text <- function(masked, written) {
  if (is.name(masked)) {
    return(written[mask_index(as.character(masked))])
  }
  if (!is.call(masked)) {
    return("1")
  }
  operator <- operator_of(masked)
  # A formula that was built by update() or bquote() may bind in an order that no parentheses show.
  operands <- vapply(as.list(masked)[-1], function(operand) {
    text <- formula_text(operand, written)
    binds_less <- match(operator_of(operand), c("+", "*", ":")) < match(operator, c("+", "*", ":"))
    if (isTRUE(binds_less)) paste0("(", text, ")") else text
  }, "")
  switch(operator,
    "(" = paste0("(", operands, ")"),
    ":" = paste(operands, collapse = ":"),
    paste(operands, collapse = paste0(" ", operator, " "))
  )
}
