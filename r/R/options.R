# R values as the arguments and options of a request. The executable knows which options exist, and checks them.

path_options <- c(
  "against", "candidates", "design", "effect", "hyper", "norm", "norm_design", "out", "region_candidates", "regions"
)

fanova_except <- function(...) {
  structure(list(values = unlist(lapply(list(...), condition_values))), class = "fanova_except")
}

named_options <- function(...) {
  options <- list(...)
  given <- names(options) %||% rep("", length(options))
  if (!all(nzchar(given))) {
    refuse("Every option needs its name, as in subject = \"person\".")
  }
  if (anyDuplicated(given)) {
    refuse("The option ", given[duplicated(given)][1], " is given twice. Give it once, with all its values.")
  }
  Filter(Negate(is.null), options)
}

request_argument <- function(value, name, folder) {
  if (inherits(value, "fanova")) {
    return(restore_folder(value, file.path(folder, name)))
  }
  if (is.list(value)) {
    return(write_frame(value, file.path(folder, paste0(name, ".frame")), name))
  }
  as_path(value)
}

request_options <- function(options, folder) {
  given <- as.character(names(options))
  stats::setNames(Map(request_option, options, given, folder), given)
}

request_option <- function(value, name, folder) {
  if (name %in% path_options) {
    return(file_option(value, name, folder))
  }
  switch(name,
    where = ,
    new_where = ,
    norm_where = where_option(value, name),
    range = ,
    curve = ends_option(value, name),
    contrast = contrast_option(value),
    adjust = adjust_option(value),
    alternative = alternative_option(value),
    plain_option(value, name)
  )
}

plain_option <- function(value, name) {
  if (is.list(value) && all(vapply(value, is_string, NA))) {
    value <- as.character(value)
  }
  if (!is_plain_column(value) || anyNA(value)) {
    refuse("The option ", name, " takes text, numbers, TRUE or FALSE, with no NA. Leave it out for its default.")
  }
  unname(value)
}

# An option that names a file takes what the file would hold, too.
file_option <- function(value, name, folder) {
  if (is_string(value)) {
    return(as_path(value))
  }
  if (name == "out") {
    refuse("The option out must be one path.")
  }
  if (name == "hyper") {
    hyperparameters <- if (inherits(value, "fanova")) value$summary else value
    return(save_bytes(json_bytes(hyperparameters), file.path(folder, "hyper.json")))
  }
  if (name %in% c("against", "effect") && is.numeric(value)) {
    return(curve_option(value, name, folder))
  }
  if (!is.list(value) && !is.matrix(value)) {
    refuse("The option ", name, " must be a data frame or one path, not ", described(value), ".")
  }
  request_argument(with_row_names(table_columns(value), value), name, folder)
}

curve_option <- function(value, name, folder) {
  if (length(value) == 1) {
    return(plain_option(as.vector(value), name))
  }
  if (length(dim(drop(value))) > 1) {
    refuse("The option ", name, " must be one curve. For several signals, give a data frame with their label.")
  }
  curve <- as_curves(if (is.matrix(value)) drop(value) else value)
  if (is.null(colnames(curve))) {
    return(write_npy(curve, file.path(folder, paste0(name, ".npy"))))
  }
  request_argument(point_columns(curve), name, folder)
}

# NA or an infinite number leaves an end open.
ends_option <- function(value, name) {
  if (length(value) == 1) {
    return(plain_option(value, name))
  }
  lapply(unname(as.list(value)), function(end) if (length(end) == 1 && !is.na(end) && !is.infinite(end)) end)
}

contrast_option <- function(value) {
  contrasts <- as_utf8(plain_option(value, "contrast"))
  titles <- as_utf8(names(value))
  is_named <- nzchar(titles)
  contrasts[is_named] <- paste0(titles, ": ", contrasts)[is_named]
  contrasts
}

# One string is the flag's text. Of several, each is a name, a covariate, or a name in backticks.
adjust_option <- function(value) {
  entries <- as_utf8(plain_option(value, "adjust"))
  if (length(entries) <= 1) {
    return(entries)
  }
  is_written <- grepl("^((num|between)[(].*[)]|`.*`)$", entries)
  paste(ifelse(is_written, entries, written_names(entries)), collapse = " + ")
}

# R's own tests spell it with a full stop.
alternative_option <- function(value) {
  if (identical(value, "two.sided")) "two-sided" else plain_option(value, "alternative")
}

# Named entries are exact; the others are the flag's text.
where_option <- function(value, name) {
  if (!is.list(value) && !is.character(value)) {
    refuse("The option ", name, " takes labels and their values, as in list(group = c(\"a\", \"b\")).")
  }
  condition <- function(entry, label) {
    if (!nzchar(label)) {
      return(if (is_string(entry)) entry else refuse("Name the label of each entry of ", name, "."))
    }
    is_excluded <- inherits(entry, "fanova_except")
    values <- condition_values(if (is_excluded) entry$values else entry)
    list(label = label, values = as.list(values), exclude = is_excluded)
  }
  unname(Map(condition, as.list(value), names(value) %||% rep("", length(value))))
}

condition_values <- function(values) {
  if (!is_plain_column(values) || length(values) == 0 || anyNA(values) || any(is.infinite(values))) {
    refuse("A condition needs one value or more, and none may be NA or infinite.")
  }
  if (is_plain_number(values)) number_text(values) else label_text(values)
}

described <- function(value) {
  paste("an object of class", class(value)[1], "and length", length(value))
}
