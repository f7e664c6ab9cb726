help_page <- function(name) {
  root <- find.package("markovgrove")
  if (file.exists(file.path(root, "man"))) {
    return(tools::parse_Rd(file.path(root, "man", paste0(name, ".Rd"))))
  }
  tools::Rd_db("markovgrove")[[paste0(name, ".Rd")]]
}

parts_tagged <- function(parts, tag) {
  Filter(function(part) identical(attr(part, "Rd_tag"), tag), parts)
}

# The entries of a page's section Options, and of the shared pages that the section links to.
documented_options <- function(name) {
  is_options <- function(section) identical(unlist(section[[1]]), "Options")
  section <- Filter(is_options, parts_tagged(help_page(name), "\\section"))[[1]][[2]]
  items <- parts_tagged(parts_tagged(section, "\\describe")[[1]], "\\item")
  shared <- grep("_options$", unlist(parts_tagged(section, "\\code")), value = TRUE)
  c(vapply(items, function(item) unlist(item[[1]]), ""), unlist(lapply(shared, documented_options)))
}

test_that("every command has its function, and every flag its documented option", {
  needs_executable()
  commands <- setdiff(help_entries("(?<=^  )[a-z]+(?= <)"), "call")
  expect_gte(length(commands), 9)
  for (command in commands) {
    name <- if (command == "fit") "fanova" else paste0("fanova_", command)
    flags <- gsub("-", "_", help_entries("(?<=^  --)[a-z-]+", command))
    arguments <- names(formals(getExportedValue("markovgrove", name)))
    expect_identical(sort(documented_options(name)), sort(setdiff(flags, c("json", arguments))), label = name)

    file_flags <- gsub("-", "_", help_entries("(?<=^  --)[a-z-]+(?= <[^>]*(FILE|DIR))", command))
    expect_identical(setdiff(file_flags, path_options), character())
  }
})

test_that("no function masks one of R's", {
  packages <- c("base", "stats", "utils", "graphics", "grDevices", "methods")
  expect_length(intersect(getNamespaceExports("markovgrove"), unlist(lapply(packages, getNamespaceExports))), 0)
})

test_that("the version is the project's", {
  properties <- readLines(checkout("Directory.Build.props"))
  expect_match(properties, sprintf("<Version>%s</Version>", packageVersion("markovgrove")), fixed = TRUE, all = FALSE)
})

r_blocks <- function(page) {
  text <- paste(readLines(page, encoding = "UTF-8"), collapse = "\n")
  blocks <- regmatches(text, gregexpr("(?ims)^ *```r *\n.*?^ *```", text, perl = TRUE))[[1]]
  gsub("^[^\n]*\n| *```$", "", blocks)
}

run_page <- function(page, examples) {
  withr::local_dir(withr::local_tempdir())
  file.copy(examples, ".", recursive = TRUE)
  withr::local_path(dirname(mgrove_path()))
  withr::local_pdf(NULL)
  scope <- new.env(parent = globalenv())
  for (block in r_blocks(page)) {
    run <- function() {
      code <- parse(text = block)
      suppressWarnings(source(exprs = code, local = scope, print.eval = TRUE), classes = "markovgrove_warning")
    }
    testthat::expect_warning(utils::capture.output(run()), NA, label = paste(basename(page), block))
  }
}

test_that("every R block of the project's manual runs, with no warning from R itself", {
  needs_executable()
  pages <- c(checkout("README.md"), list.files(checkout("docs"), "[.]md$", full.names = TRUE))
  expect_gt(length(r_blocks(checkout("docs", "r.md"))), 0)
  examples <- checkout("examples")
  lapply(pages, run_page, examples)
})
