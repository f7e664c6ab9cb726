# Data frames, matrices, arrays and vectors as one table of curves.
#
# A study is a list of `data`, which is a path or a named list of columns, and of the `options` that read it.

study_of <- function(data, options, argument = "data") {
  if (inherits(data, c("fanova_simulate", "fanova_inspect"))) {
    data <- data$curves
  }
  if (is_string(data)) {
    return(list(data = data, options = options))
  }
  if (is.data.frame(data) || (is.matrix(data) && is_long(options))) {
    return(table_study(data, options, argument))
  }
  if (!is.numeric(data)) {
    refuse(argument, " must be a data frame, a numeric matrix, array or vector, or a path, not ", described(data), ".")
  }
  matrix_study(data, list(), options)
}

is_long <- function(options) {
  any(c("time", "value") %in% names(options))
}

has_curves_in_rows <- function(options) {
  !is_long(options) && !isTRUE(options[["transpose"]])
}

table_study <- function(data, options, argument) {
  columns <- table_columns(data)
  is_matrix <- vapply(columns, function(column) is.numeric(column) && NCOL(column) > 1, NA)
  if (sum(is_matrix) > 1) {
    refuse(
      argument, " has several matrix columns: ", quoted(names(columns)[is_matrix]), ". ",
      "Keep one, or name it on the left of the formula."
    )
  }
  if (any(is_matrix)) {
    return(matrix_study(columns[is_matrix][[1]], with_row_names(columns[!is_matrix], data, options), options))
  }
  list(data = with_row_names(columns, data, options), options = options)
}

table_columns <- function(data) {
  if (is.matrix(data)) {
    return(point_columns(data))
  }
  columns <- as.list(data)
  if (length(columns) > 0 && (is.null(names(columns)) || length(unique(vapply(columns, NROW, 0))) > 1)) {
    refuse("A list that serves as a table needs named columns of one length.")
  }
  stats::setNames(columns, as_utf8(names(columns)))
}

# Row names become the label `curve`. In a long table or among signals, they would part what belongs together.
with_row_names <- function(columns, data, options = list()) {
  row_names <- if (is.data.frame(data)) attr(data, "row.names") else rownames(data)
  is_wanted <- has_curves_in_rows(options) && is.null(options[["signals"]]) && !"curve" %in% tolower(names(columns))
  if (is_wanted && is.character(row_names)) c(list(curve = row_names), columns) else columns
}

# A matrix or array with a curve in each row.
as_curves <- function(values, transpose = FALSE) {
  if (stats::is.ts(values)) {
    locations <- number_text(stats::time(values))
    return(matrix(values, ncol = length(locations), byrow = TRUE, dimnames = list(colnames(values), locations)))
  }
  rank <- length(dim(values))
  if (rank > 3) {
    refuse("The array has ", rank, " dimensions. It may have three: curves, locations and signals.")
  }
  if (rank < 2 || (rank == 2 && ncol(values) == 1)) {
    return(matrix(values, nrow = 1, dimnames = list(NULL, rownames(values) %||% names(values))))
  }
  if (transpose) aperm(values, c(2, 1, 3)[seq_len(rank)]) else values
}

# The signals of an array come one below the other.
point_columns <- function(curves) {
  is_flat <- length(dim(curves)) == 2
  columns <- lapply(seq_len(ncol(curves)), function(at) as.vector(if (is_flat) curves[, at] else curves[, at, ]))
  stats::setNames(columns, as_utf8(colnames(curves) %||% seq_len(ncol(curves))))
}

matrix_study <- function(values, labels, options) {
  curves <- as_curves(values, transpose = isTRUE(options[["transpose"]]))
  options[["transpose"]] <- NULL
  if (length(curves) == 0) {
    refuse("The matrix of curves is empty.")
  }
  is_misfit <- vapply(labels, NROW, 0) != nrow(curves)
  if (any(is_misfit)) {
    refuse(
      "There are ", nrow(curves), " curves, but ", quoted(names(labels)[is_misfit][1]), " has ",
      NROW(labels[is_misfit][[1]]), " values. Give a curve in each row, or set transpose = TRUE."
    )
  }

  points <- point_columns(curves)
  if (!are_usable_names(names(points))) {
    names(points) <- seq_along(points)
  }
  labels <- labels[!names(labels) %in% names(points)]
  labels <- if (is.matrix(curves)) with_row_names(labels, curves, options) else signal_labels(labels, curves)
  options[["curve"]] <- options[["curve"]] %||% names(points)[c(1, length(points))]
  list(data = c(labels, points), options = options, pools_signals = pools_signals(curves, options))
}

# Once they are stacked, the executable cannot tell an array's signals from replicates.
pools_signals <- function(curves, options) {
  if (is.matrix(curves) || dim(curves)[3] == 1) {
    return(FALSE)
  }
  keeps_one <- function(condition) {
    if (is.character(condition)) {
      return(grepl("^signal=[^,]*$", condition))
    }
    condition$label == "signal" && !condition$exclude && length(condition$values) == 1
  }
  is_chosen <- any(vapply(where_option(options[["where"]] %||% list(), "where"), keeps_one, NA))
  in_formula <- grepl("(^|[ (:*+~`])signal($|[ ):*+`])", options[["formula"]] %||% "")
  !(is_chosen || in_formula || "signal" %in% unlist(options[c("signals", "by", "item", "method")]))
}

check_signals <- function(study) {
  if (isTRUE(study$pools_signals)) {
    refuse(
      "The array holds several signals, which are not replicates. Test them together with signals = \"signal\", ",
      "choose one with where = list(signal = ...), or scan them with by = \"signal\"."
    )
  }
}

# Repeated numbers are kept for the executable to refuse: they were meant as locations.
are_usable_names <- function(names) {
  all(is_number_text(names)) || !(anyDuplicated(names) || anyNA(names) || any(names == ""))
}

signal_labels <- function(labels, curves) {
  if ("signal" %in% names(labels)) {
    refuse("The array's third dimension becomes the label 'signal', so the column of that name needs another.")
  }
  signals <- dimnames(curves)[[3]] %||% as.character(seq_len(dim(curves)[3]))
  if (anyDuplicated(signals)) {
    refuse("The array's third dimension names the signal ", quoted(signals[duplicated(signals)][1]), " twice.")
  }
  labels[["curve"]] <- labels[["curve"]] %||% rownames(curves) %||% seq_len(nrow(curves))
  repeated <- lapply(labels, rep, times = length(signals))
  c(repeated, list(signal = factor(rep(signals, each = nrow(curves)), levels = signals)))
}
