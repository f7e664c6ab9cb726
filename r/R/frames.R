# The binary tables of the call protocol, which the project's docs/protocol.md defines.

frame_signature <- "mgrove-frame 1\n"

# `columns` is a named list of vectors of one length, and `argument` is what the user calls it.
write_frame <- function(columns, path, argument) {
  encoded <- Map(encode_column, unname(columns), as_utf8(names(columns)), argument)
  rows <- if (length(encoded) > 0) length(encoded[[1]]$values) else 0L
  header <- list(rows = rows, columns = lapply(encoded, `[[`, "header"))
  header_bytes <- charToRaw(as_utf8(jsonlite::toJSON(header, auto_unbox = TRUE)))
  write_bytes(path, function(connection) {
    writeBin(c(charToRaw(frame_signature), header_bytes, charToRaw("\n")), connection)
    for (column in encoded) {
      writeBin(column$values, connection, endian = "little")
    }
  })
}

is_plain_column <- function(column) {
  is_vector <- typeof(column) %in% c("logical", "integer", "double", "character") && NCOL(column) == 1
  (is_vector && length(dim(column)) <= 2) || inherits(column, "POSIXlt")
}

encode_column <- function(column, name, argument) {
  if (!is_plain_column(column)) {
    refuse(
      "The column ", quoted(name), " of ", argument, " is a ", class(column)[1], ", not numbers or labels. ",
      "Leave it out, or convert it."
    )
  }

  header <- list(name = if (is.na(name)) "" else name)
  # read.csv() makes an empty column logical, though it may be a point of the curves.
  if (is_plain_number(column) || (is.logical(column) && all(is.na(column)))) {
    return(list(header = header, values = as.double(unclass(column))))
  }

  text <- label_text(column)
  levels <- unique(if (is.factor(column)) as_utf8(levels(column)) else text)
  levels <- levels[!is.na(levels)]
  header$levels <- I(levels)
  header$ordered <- is.factor(column)
  list(header = header, values = match(text, levels) - 1)
}

read_frame <- function(path) {
  bytes <- read_bytes(path)
  start <- nchar(frame_signature) + 1
  end <- grepRaw("\n", bytes, offset = start, fixed = TRUE)
  header <- parse_bytes(bytes[start:end])

  connection <- rawConnection(bytes)
  on.exit(close(connection))
  seek(connection, end)
  columns <- lapply(header$columns, function(column) {
    decode_column(readBin(connection, "double", header$rows, endian = "little"), column)
  })
  names(columns) <- vapply(header$columns, `[[`, "", "name")
  list2DF(columns, nrow = header$rows)
}

decode_column <- function(values, column) {
  values[is.nan(values)] <- NA
  if (!is.null(column[["levels"]])) {
    return(as.character(unlist(column[["levels"]]))[values + 1])
  }
  switch(column[["type"]] %||% "number", integer = as.integer(values), boolean = values != 0, values)
}

# One curve with no locations, which a frame cannot express since its columns have names.
write_npy <- function(values, path) {
  description <- sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%d,), }", length(values))
  header <- charToRaw(sprintf("%-117s\n", description))
  write_bytes(path, function(connection) {
    writeBin(c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0, length(header), 0)), header), connection)
    writeBin(as.double(values), connection, endian = "little")
  })
}
