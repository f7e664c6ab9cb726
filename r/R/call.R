# One call of the executable: a request in a private folder, a child process, and its reply.

protocol_version <- 1
poll_milliseconds <- 200
tidy_up_milliseconds <- 5000

# `arguments` is a named list of paths, tables and results; the names are what messages call them.
call_tool <- function(command, arguments, options) {
  executable <- mgrove_path()
  folder <- tempfile("markovgrove-", tmpdir = tempdir(check = TRUE))
  on.exit(unlink(folder, recursive = TRUE, expand = FALSE))
  dir.create(folder, mode = "0700")

  request <- list(
    protocol = protocol_version,
    client = "r",
    command = command,
    arguments = unname(Map(request_argument, arguments, names(arguments), folder)),
    options = request_options(options, folder)
  )
  save_bytes(json_bytes(request), file.path(folder, "request.json"))

  outcome <- run_child(executable, folder)
  reply <- read_reply(folder) %||% fail_unanswered(executable, outcome)
  check_reply(reply, executable)
  result <- new_result(reply, command, folder, out = options[["out"]])
  for (line in result$warnings) {
    warn(line)
  }
  result
}

run_child <- function(executable, folder) {
  log <- file.path(folder, "errors.log")
  child <- NULL
  on.exit(stop_child(child))
  suspendInterrupts(child <- start_child(executable, folder, log))

  wants_progress <- isTRUE(getOption("markovgrove.progress", interactive()))
  shown <- 0
  while (child$is_alive()) {
    if (wants_progress) {
      lines <- log_lines(log)
      lapply(lines[seq_along(lines) > shown], show_progress)
      shown <- length(lines)
    }
    child$wait(poll_milliseconds)
  }
  list(status = child$get_exit_status(), said = log_lines(log))
}

start_child <- function(executable, folder, log) {
  tryCatch(
    processx::process$new(executable, c("call", folder), stderr = log, windows_hide_window = TRUE),
    error = function(condition) {
      fail(
        "markovgrove_bad_executable",
        "The executable ", quoted(executable), " could not be started; it may be for another platform. ", how_to_get_it
      )
    }
  )
}

# Asked to stop, the executable unlocks its output folder and leaves earlier results whole.
stop_child <- function(child) {
  if (!is.null(child) && child$is_alive()) {
    on.exit(child$kill())
    child$interrupt()
    child$wait(tidy_up_milliseconds)
  }
}

log_lines <- function(log) {
  lines <- iconv(readLines(log, warn = FALSE, skipNul = TRUE), "UTF-8", "UTF-8", sub = "byte")
  trimws(lines[nzchar(lines)])
}

# NULL if the process left no reply, or only part of one.
read_reply <- function(folder) {
  path <- file.path(folder, "reply.json")
  if (file.exists(path)) {
    tryCatch(parse_bytes(read_bytes(path)), error = function(condition) NULL)
  }
}

fail_unanswered <- function(executable, outcome) {
  said <- if (length(outcome$said) > 0) paste(" It said:", paste(utils::head(outcome$said, 5), collapse = " "))
  # A release from before the protocol takes the call for a mistake of usage, which has status 2.
  if (outcome$status %in% c(0, 2)) {
    fail(
      "markovgrove_bad_executable",
      "The executable ", quoted(executable), " gave no reply: it is too old for this package, or is not mgrove. ",
      "Install mgrove ", utils::packageVersion("markovgrove"), "; see ?mgrove_path.", said
    )
  }
  ending <- if (isTRUE(outcome$status < 0)) "was ended by signal " else "ended with status "
  fail("markovgrove_failure", "The executable ", quoted(executable), " ", ending, abs(outcome$status), ".", said)
}

check_reply <- function(reply, executable) {
  if (!isTRUE(reply$protocol == protocol_version)) {
    fail(
      "markovgrove_bad_executable",
      "The executable ", quoted(executable), " is version ", reply$version, ", which does not suit this package, ",
      "version ", utils::packageVersion("markovgrove"), ". Install the same version of both."
    )
  }
  if (reply$status != "done") {
    lapply(reply$warnings, warn)
    class <- if (reply$status == "refused") "markovgrove_refusal" else "markovgrove_failure"
    fail(class, reply$error %||% paste0("The run was ", reply$status, "."))
  }
}
