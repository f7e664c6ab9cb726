# Text, numbers and JSON that cross to the executable and back unchanged, in any locale.

as_utf8 <- function(text) {
  text <- as.character(text)
  converted <- text
  is_latin1 <- Encoding(text) == "latin1"
  converted[is_latin1] <- enc2utf8(text[is_latin1])

  # A C locale gives no meaning to bytes beyond ASCII, and enc2utf8() would spell them as <c3><a9>.
  is_native <- Encoding(text) == "unknown"
  translated <- iconv(text[is_native], from = "", to = "UTF-8")
  converted[is_native][!is.na(translated)] <- translated[!is.na(translated)]

  is_invalid <- !validUTF8(converted)
  if (any(is_invalid)) {
    refuse(
      "The text ", quoted(iconv(text[is_invalid][1], "UTF-8", "ASCII", sub = "byte")), " is in an unknown encoding. ",
      "Declare it with Encoding(), or convert it with iconv()."
    )
  }
  Encoding(converted) <- "UTF-8"
  converted
}

# In a C locale R finds no file or variable whose name is marked as UTF-8, but takes the same bytes unmarked.
as_native <- function(name) {
  if (Encoding(name) == "UTF-8" && is.na(iconv(name, from = "UTF-8", to = ""))) {
    Encoding(name) <- "unknown"
  }
  name
}

as_path <- function(path) {
  as_utf8(vapply(as_utf8(path), function(one) path.expand(as_native(one)), "", USE.NAMES = FALSE))
}

is_string <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}

is_number_text <- function(text) {
  is.finite(suppressWarnings(as.numeric(text)))
}

# The fewest digits from 15 up that give each finite number back. Unlike as.numeric(), jsonlite rounds correctly.
number_text <- function(numbers) {
  numbers <- as.double(numbers)
  text <- sprintf("%.17g", numbers)
  for (format in c("%.16g", "%.15g")) {
    shorter <- sprintf(format, numbers)
    is_exact <- unlist(jsonlite::parse_json(paste0("[", paste(shorter, collapse = ","), "]"))) == numbers
    text[is_exact] <- shorter[is_exact]
  }
  text
}

# The clock's own time; with its offset if the clocks changed meanwhile, which would else merge or part instants.
time_text <- function(times) {
  half_microsecond <- 5e-7
  times <- as.POSIXct(times)
  seconds <- if (any(as.double(times) %% 1 != 0, na.rm = TRUE)) "%OS6" else "%S"
  offset <- if (length(unique(format(times[!is.na(times)], "%z"))) > 1) "%z"
  text <- format(times + half_microsecond, paste0("%Y-%m-%dT%H:%M:", seconds, offset))
  sub("([+-][0-9]{2})([0-9]{2})$", "\\1:\\2", text)
}

is_plain_number <- function(values) {
  (is.numeric(values) && !inherits(values, "integer64")) || inherits(values, "difftime")
}

# Factors, logicals, dates and the like as the text of a label.
label_text <- function(values) {
  if (inherits(values, "POSIXt")) {
    return(time_text(values))
  }
  as_utf8(if (inherits(values, "Date")) format(values, "%Y-%m-%d") else values)
}

# Named things become objects, other lists and longer vectors become arrays, and NA becomes null.
json_bytes <- function(value) {
  json <- jsonlite::toJSON(json_tree(value), auto_unbox = TRUE, json_verbatim = TRUE, null = "null")
  charToRaw(as_utf8(json))
}

json_tree <- function(value) {
  if (is.null(value)) {
    return(NULL)
  }
  if (!is.list(value) && length(value) == 1 && is.null(names(value))) {
    return(json_scalar(value))
  }
  tree <- lapply(unname(as.list(value)), json_tree)
  if (!is.null(names(value))) {
    names(tree) <- as_utf8(names(value))
  }
  tree
}

json_scalar <- function(value) {
  if (is.na(value)) {
    return(NULL)
  }
  if (!is_plain_number(value)) {
    return(if (is.logical(value)) as.vector(value) else label_text(value))
  }
  if (is.infinite(value)) tolower(as.double(value)) else structure(number_text(value), class = "json")
}

parse_bytes <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  jsonlite::parse_json(text)
}

# Arrays of like scalars become vectors. jsonlite's own simplification would turn the label "NA" into NA.
simplified <- function(tree) {
  if (!is.list(tree) || length(tree) == 0) {
    return(if (is.integer(tree)) as.double(tree) else tree)
  }
  tree[] <- lapply(tree, simplified)
  modes <- unique(vapply(tree, mode, ""))
  are_scalars <- length(modes) == 1 && modes != "list" && all(lengths(tree) == 1)
  if (is.null(names(tree)) && are_scalars) unlist(tree) else tree
}

read_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}

# R only warns when the disk is full, and the executable would then blame the data.
write_bytes <- function(path, write) {
  unwritten <- function(condition) {
    fail("markovgrove_failure", "Could not write ", quoted(path), ": ", conditionMessage(condition))
  }
  write_and_close <- function() {
    connection <- file(path, "wb")
    on.exit(close(connection))
    write(connection)
  }
  tryCatch(write_and_close(), warning = unwritten)
  path
}

save_bytes <- function(bytes, path) {
  force(bytes)
  write_bytes(path, function(connection) writeBin(bytes, connection))
}
