# Finding the executable.

how_to_get_it <- paste(
  "Get it from the Python wheel (pip install, in the project's python folder), from a native build,",
  "or with dotnet tool install; see ?mgrove_path or the project's docs/install.md.",
  "Then put it on the PATH, or name it with Sys.setenv(MGROVE = \"/path/to/mgrove\")."
)

mgrove_path <- function() {
  named <- Sys.getenv("MGROVE")
  if (!nzchar(named)) {
    found <- first_executable(file.path(c(path_folders(), usual_folders()), executable_name()))
    return(found %||% fail("markovgrove_no_executable", "The mgrove executable was not found. ", how_to_get_it))
  }

  is_bare_name <- basename(named) == named
  found <- first_executable(c(if (is_bare_name) file.path(path_folders(), named), named))
  found %||% fail(
    "markovgrove_no_executable",
    "MGROVE names ", quoted(named), ", which is not an executable file. Correct it, or unset it. ", how_to_get_it
  )
}

mgrove_available <- function() {
  tryCatch(nzchar(mgrove_path()), markovgrove_no_executable = function(condition) FALSE)
}

executable_name <- function() {
  if (.Platform$OS.type == "windows") "mgrove.exe" else "mgrove"
}

# Sys.which() would start a shell.
path_folders <- function() {
  folders <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  folders[nzchar(folders)]
}

# Where dotnet and pip put their tools. An R that was started from a desktop seldom has these on its PATH.
usual_folders <- function() {
  under <- function(variables, folders) {
    roots <- Sys.getenv(variables)
    Sys.glob(outer(roots[nzchar(roots)], folders, file.path))
  }
  c(
    under(c("VIRTUAL_ENV", "CONDA_PREFIX"), c("bin", "Scripts")),
    under(c("HOME", "USERPROFILE"), c(".local/bin", ".dotnet/tools", "Library/Python/*/bin")),
    under("APPDATA", "Python/*/Scripts"),
    under("LOCALAPPDATA", "Programs/Python/*/Scripts"),
    "/usr/local/bin",
    "/opt/homebrew/bin"
  )
}

first_executable <- function(paths) {
  paths <- path.expand(paths)
  usable <- paths[!dir.exists(paths) & file.access(paths, mode = 1) == 0]
  if (length(usable) > 0) {
    file.path(normalizePath(dirname(usable[1]), winslash = "/"), basename(usable[1]))
  }
}
