# Puts a script in the executable's place.
local_stand_in <- function(lines, scope = parent.frame()) {
  testthat::skip_on_os("windows")
  path <- file.path(withr::local_tempdir(.local_envir = scope), "mgrove")
  writeLines(c("#!/bin/sh", lines), path)
  Sys.chmod(path, "755")
  withr::local_envvar(MGROVE = path, .local_envir = scope)
  normalizePath(path)
}

test_that("MGROVE comes first, then the path, then the usual places", {
  on_path <- local_stand_in("exit 0")
  home <- withr::local_tempdir()
  installed <- file.path(home, ".dotnet", "tools", "mgrove")
  dir.create(dirname(installed), recursive = TRUE)
  file.copy(on_path, installed)
  withr::local_envvar(PATH = dirname(on_path), HOME = home, VIRTUAL_ENV = NA, CONDA_PREFIX = NA)
  expect_identical(withr::with_envvar(c(MGROVE = installed), mgrove_path()), normalizePath(installed))
  expect_identical(withr::with_envvar(c(MGROVE = NA), mgrove_path()), on_path)
  expect_identical(withr::with_envvar(c(MGROVE = NA, PATH = home), mgrove_path()), normalizePath(installed))
})

test_that("a wrong MGROVE is not passed over", {
  withr::local_envvar(MGROVE = tempdir())
  expect_false(mgrove_available())
  expect_error(fanova_simulate("gait"), "dotnet tool install", class = "markovgrove_no_executable")
})

test_that("an old, foreign or crashed executable is explained", {
  local_stand_in(c("echo \"error: 'call' is not a command.\" >&2", "exit 2"))
  expect_error(fanova_simulate("gait"), "too old", class = "markovgrove_bad_executable")
  local_stand_in("echo '{\"protocol\": 2, \"version\": \"9.0\"}' > \"$2/reply.json\"")
  expect_error(fanova_simulate("gait"), "version 9.0", class = "markovgrove_bad_executable")
  local_stand_in(c("echo 'error: this processor lacks AVX2.' >&2", "exit 1"))
  expect_error(fanova_simulate("gait"), "lacks AVX2", class = "markovgrove_failure")
  local_stand_in(c("echo '{\"proto' > \"$2/reply.json\"", "kill -9 $$"))
  expect_error(fanova_simulate("gait"), "signal 9", class = "markovgrove_failure")
  expect_no_leftovers()
})

test_that("progress is shown while the run lasts, if it is wanted", {
  local_stand_in(c("echo 'Testing: 40%' >&2", "sleep 1", "exit 1"))
  attempt <- function() try(fanova_simulate("gait"), silent = TRUE)
  withr::with_options(list(markovgrove.progress = TRUE), expect_message(attempt(), class = "markovgrove_progress"))
  withr::with_options(list(markovgrove.progress = FALSE), expect_silent(attempt()))
})

test_that("an interrupt stops the executable, and leaves nothing behind", {
  needs_executable()
  skip_on_os("windows")
  out <- withr::local_tempdir()
  table <- small_study()$table
  child <- NULL
  # The first line of progress shows that the work is under way.
  press_control_c <- function(condition) {
    is_ours <- function(process) "call" %in% ps::ps_cmdline(process)
    child <<- Filter(is_ours, ps::ps_children(ps::ps_handle()))[[1]]
    ps::ps_interrupt(ps::ps_handle())
    invokeRestart("muffleMessage")
  }
  withr::local_options(markovgrove.progress = TRUE)
  outcome <- tryCatch(
    withCallingHandlers(
      fanova_power(~group, table, sizes = 200, runs = 100000, threads = 1, out = out),
      markovgrove_progress = press_control_c
    ),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_false(ps::ps_is_running(child))
  expect_length(list.files(out, all.files = TRUE, no.. = TRUE), 0)
  expect_no_leftovers()
})
