# Results, and their methods other than plot().

# The tables that summary() shows for each kind; as.data.frame() gives the first.
main_tables <- list(
  fit = c("terms", "signals", "contrasts", "stretches", "equivalence"),
  compare = c("compared", "stretches"),
  power = c("power", "terms"),
  reliability = c("reliability", "agreement"),
  denoise = "denoised",
  scan = c("scan", "stretches", "tracks"),
  inspect = "curves",
  simulate = "curves"
)

new_result <- function(reply, command, folder, out) {
  table_names <- as.character(reply$tables)
  tables <- lapply(file.path(folder, "tables", sprintf("%s.frame", table_names)), read_frame)
  fields <- list(
    levels = levels_of(reply$summary),
    warnings = as.character(reply$warnings),
    notes = as.character(reply$notes),
    text = reply$text,
    summary = simplified(reply$summary),
    folder = if (!is.null(out) && command != "inspect") full_path(out),
    stored = if (!command %in% c("inspect", "simulate")) stored_files(reply)
  )
  structure(
    c(stats::setNames(tables, table_names), fields),
    class = c(paste0("fanova_", reply$summary$kind), "fanova")
  )
}

full_path <- function(path) {
  normalizePath(as_native(path), winslash = "/")
}

levels_of <- function(summary) {
  if (!is.null(summary[["labels"]])) {
    return(lapply(summary[["labels"]], as.character))
  }
  factors <- summary[["factors"]]
  stats::setNames(lapply(factors, function(one) names(one$counts)), vapply(factors, `[[`, "", "name"))
}

# A result keeps its folder's bytes even if it has a folder, which a later run may overwrite.
stored_files <- function(reply) {
  files <- c("summary.json", as.character(reply$summary$files))
  files <- files[files != "report.html" & basename(files) == files]
  paths <- stats::setNames(file.path(as_native(reply$folder), files), files)
  lapply(paths[file.exists(paths)], read_bytes)
}

restore_folder <- function(result, path) {
  dir.create(path)
  Map(save_bytes, result$stored, file.path(path, basename(names(result$stored))))
  path
}

kind_of <- function(result) {
  result$summary$kind
}

print.fanova <- function(x, ...) {
  writeLines(trimws(x$text, which = "right"))
  print_warnings(x$warnings)
  invisible(x)
}

print_warnings <- function(warnings) {
  if (length(warnings) > 0) {
    writeLines(c("", paste("Warning:", warnings)))
  }
}

as.data.frame.fanova <- function(x, ...) {
  as.data.frame(x[[main_tables[[kind_of(x)]][1]]], ...)
}

summary.fanova <- function(object, ...) {
  tables <- switch(kind_of(object),
    inspect = ,
    simulate = list(labels = label_counts(object)),
    denoise = list(curves = denoised_curves(object$summary$fits)),
    unclass(object)[intersect(main_tables[[kind_of(object)]], names(object))]
  )
  if (kind_of(object) == "scan") {
    tables$scan <- tables$scan[order(tables$scan$p_value, -tables$scan$log_bayes_factor), ]
  }
  structure(c(tables, unclass(object)[c("notes", "warnings")]), class = "summary.fanova")
}

# In a clean wide table the points come last.
is_point_column <- function(result) {
  seq_along(result$curves) > ncol(result$curves) - result$summary$locations
}

label_counts <- function(result) {
  labels <- result$curves[!is_point_column(result)]
  levels <- lapply(labels, function(label) as.character(unique(label)))
  first_levels <- vapply(levels, function(text) toString(c(utils::head(text, 4), if (length(text) > 4) "...")), "")
  data.frame(label = names(labels), levels = lengths(levels), first = first_levels, row.names = NULL)
}

denoised_curves <- function(fits) {
  data.frame(
    curve = vapply(fits, `[[`, "", "curve"),
    sigma0 = vapply(fits, function(fit) fit$hyperparameters[["sigma0"]], 0),
    log_marginal_likelihood = vapply(fits, function(fit) fit$logMarginalLikelihood %||% NA_real_, 0),
    converged = vapply(fits, `[[`, NA, "converged")
  )
}

shown_term_columns <- c("term", "p_value", "test", "pjap", "log_bayes_factor", "offset_probability")

print.summary.fanova <- function(x, digits = 3, rows = 20, ...) {
  writeLines(x$notes)
  tables <- Filter(function(table) is.data.frame(table) && nrow(table) > 0, unclass(x))
  for (name in names(tables)) {
    table <- tables[[name]]
    if (name == "terms" && "p_value" %in% names(table)) {
      table <- table[intersect(shown_term_columns, names(table))]
    }
    writeLines(c("", paste0(name, ":")))
    print(utils::head(Filter(function(column) !all(is.na(column)), table), rows), digits = digits, row.names = FALSE)
    if (nrow(table) > rows) {
      writeLines(paste("... and", nrow(table) - rows, "more rows"))
    }
  }
  print_warnings(x$warnings)
  invisible(x)
}
