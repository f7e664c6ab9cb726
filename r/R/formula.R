# The right side of an R formula, in the executable's notation.

shared_operators <- c("+", ":", "*", "(")
r_operators <- c("-", "^", "/", "%in%")
covariate_roles <- c("num", "between")

# Gives the `text`, the `variables` that it uses, those of them that are `bare`, and the `subject` of Error().
# `dot` is the columns that `.` stands for, or NULL where they cannot be known.
translate_formula <- function(right, dot = NULL) {
  strata <- split_sum(right, function(part) operator_of(part) == "Error")
  error <- error_strata(strata$taken)
  subject <- if (!is.null(error)) error_subject(error)
  parts <- split_sum(strata$rest %||% 1, function(part) is_random(part) || operator_of(part) == "adjust")

  untested <- new_variables()
  additions <- unique(vapply(parts$taken, untested_text, "", untested))
  found <- new_variables()
  masked <- mask_variables(parts$rest %||% 1, found, dot[!is_among(dot, c(subject, untested$variables$name))])
  variables <- found$variables

  is_shared <- !any(all.names(masked) %in% r_operators) && !has_zero(masked)
  kept <- if (is_shared) masked else expand_terms(masked)
  used <- rbind(variables[mask_index(all.vars(kept)), ], untested$variables)
  check_strata(error, c(subject, used$name))
  list(
    text = paste(c(formula_text(kept, variables$written), additions), collapse = " + "),
    variables = unique(used$name),
    bare = used$name[used$is_bare],
    subject = subject
  )
}

# Where mask_of() notes the variables that it meets.
new_variables <- function() {
  list2env(list(variables = data.frame(name = character(), written = character(), is_bare = logical())))
}

# Whether each name is wanted. A final star stands for any ending, in either letter case.
is_among <- function(names, wanted) {
  starts <- tolower(sub("[*]$", "", grep("[*]$", wanted, value = TRUE)))
  names %in% wanted | vapply(tolower(names), function(name) any(startsWith(name, starts)), NA, USE.NAMES = FALSE)
}

operator_of <- function(expression) {
  if (is.call(expression) && is.name(expression[[1]])) as.character(expression[[1]]) else ""
}

refuse_term <- function(expression, ...) {
  refuse("The formula cannot have ", deparse1(expression), ". ", ...)
}

# Splits the outermost sum into a list of the parts that are `taken`, and the `rest`, which may be NULL.
split_sum <- function(expression, is_taken) {
  if (is_taken(expression)) {
    return(list(rest = NULL, taken = list(expression)))
  }
  operator <- operator_of(expression)
  if (!operator %in% c("+", "-") || length(expression) != 3) {
    return(list(rest = expression, taken = list()))
  }
  left <- split_sum(expression[[2]], is_taken)
  if (operator == "+" && is_taken(expression[[3]])) {
    return(list(rest = left$rest, taken = c(left$taken, expression[[3]])))
  }
  list(rest = as.call(c(expression[[1]], left$rest, expression[[3]])), taken = left$taken)
}

is_random <- function(expression) {
  operator_of(expression) == "(" && operator_of(expression[[2]]) %in% c("|", "||")
}

# A random factor or an adjust(). The executable lets responses vary whatever stands left of a bar.
untested_text <- function(expression, found) {
  if (is_random(expression)) {
    return(paste0("(1 | ", group_text(expression[[2]][[3]], found), ")"))
  }
  if (length(expression) != 2) {
    refuse_function(expression)
  }
  paste0("adjust(", adjusted_text(expression[[2]], found), ")")
}

group_text <- function(group, found) {
  operator <- operator_of(group)
  if (operator %in% c("/", ":") && length(group) == 3) {
    return(paste0(group_text(group[[2]], found), operator, group_text(group[[3]], found)))
  }
  name <- if (operator %in% c("factor", "as.factor") && length(group) == 2) group[[2]] else group
  if (!is.name(name)) {
    refuse_term(group, "Right of a bar, write a column, or person / session for sessions within people.")
  }
  mask <- mask_of(as_utf8(name), "factor", found)
  formula_text(mask, found$variables$written)
}

adjusted_text <- function(expression, found) {
  operator <- operator_of(expression)
  if (operator == "+" && length(expression) == 3) {
    return(paste(adjusted_text(expression[[2]], found), "+", adjusted_text(expression[[3]], found)))
  }
  if (operator %in% c(shared_operators, r_operators)) {
    refuse_function(call("adjust", expression))
  }
  mask <- if (is.name(expression)) mask_of(as_utf8(expression), "bare", found) else mask_function(expression, found)
  formula_text(mask, found$variables$written)
}

# What stands in the one Error(), or NULL.
error_strata <- function(errors) {
  if (length(errors) == 0) {
    return(NULL)
  }
  last <- errors[[length(errors)]]
  if (length(errors) > 1 || length(last) != 2) {
    refuse_function(last)
  }
  last[[2]]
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
      quoted(others[1]), " is not a term. Write Error(subject), and give a second random factor as item = \"column\"."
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
  roles <- c(covariate_roles, "factor", "as.factor")
  if (!operator %in% roles || length(expression) != 2 || !is.name(expression[[2]])) {
    refuse_function(expression)
  }
  mask_of(as_utf8(expression[[2]]), operator, found)
}

refuse_function <- function(expression) {
  remedy <- switch(operator_of(expression),
    "|" = ,
    "||" = "Add a random factor to the other terms in its own parentheses, as in group + (1 | subject).",
    "adjust" = "Add it to the other terms, with single columns joined by +, as in group + adjust(sex + num(age)).",
    "Error" = "It may have one Error(subject), added to the other terms.",
    "offset" = "Subtract the offset from the curves first.",
    "$" = "Give the data frame as data, and name its column alone.",
    "A variable is a name, factor(name), or num(name) for a covariate. Compute anything else as a column first."
  )
  refuse_term(expression, remedy)
}

written_names <- function(names) {
  is_plain <- grepl("^[A-Za-z_.][A-Za-z0-9_.]*$", names, perl = TRUE)
  ifelse(is_plain, names, paste0("`", gsub("`", "``", names, fixed = TRUE), "`"))
}

# The columns that a text in the executable's notation names, with their stars.
names_in <- function(text) {
  words <- unlist(regmatches(text, gregexpr("(`[^`]*`)+[*]?|[^\\s`+()]++(?!\\s*[(])", text, perl = TRUE)))
  gsub("``", "`", sub("^`(.*)`([*]?)$", "\\1\\2", words), fixed = TRUE)
}

mask_of <- function(name, role, found) {
  written <- written_names(name)
  if (role %in% covariate_roles) {
    written <- paste0(role, "(", written, ")")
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
