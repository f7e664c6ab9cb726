# The conditions that the package signals. ?markovgrove lists their classes.

fail <- function(class, ...) {
  stop(errorCondition(paste0(...), class = c(class, "markovgrove_error")))
}

refuse <- function(...) {
  fail("markovgrove_refusal", ...)
}

warn <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "markovgrove_warning")))
}

show_progress <- function(line) {
  condition <- simpleMessage(paste0(line, "\n"))
  class(condition) <- c("markovgrove_progress", "message", "condition")
  message(condition)
}

quoted <- function(text) {
  paste(encodeString(text, quote = "'"), collapse = ", ")
}

`%||%` <- function(value, fallback) {
  if (is.null(value)) fallback else value
}
