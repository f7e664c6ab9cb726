test_that("each command's tables are the executable's own files", {
  needs_executable()
  study <- small_study()
  table <- study$table
  path <- saved_table(table)

  fit <- expect_same(
    fanova(~ group + sex, table, equivalence = 2, contrast = c(loss = "group[a] - group[b]"), seed = 7),
    "fit", path, "--formula", "group + sex", "--equivalence", "2", "--contrast", "loss: group[a] - group[b]",
    "--seed", "7", "--no-report"
  )
  expect_identical(fit$terms$p_value, vapply(fit$summary$terms, `[[`, 0, "pValue"))
  expect_same(
    fanova_denoise(table[1, ], draws = 50),
    "denoise", saved_table(table[1, ]), "--draws", "50", "--no-report"
  )
  expect_same(
    fanova_power(~group, table, effect = 1, sizes = c(4, 8), runs = 20),
    "power", path, "--formula", "group", "--effect", "1", "--sizes", "4,8", "--runs", "20", "--no-report"
  )
  expect_same(
    suppressWarnings(fanova_compare(table[9:10, ], table[1:8, ])),
    "compare", saved_table(table[9:10, ]), "--norm", saved_table(table[1:8, ]), "--no-report"
  )
  expect_same(
    suppressWarnings(fanova_scan(~group, table, by = "sex", permutations = 99)),
    "scan", path, "--formula", "group", "--by", "sex", "--permutations", "99", "--no-report"
  )
  expect_same(fanova_simulate("global", length = 16), "simulate", "global", "--length", "16")
  expect_no_leftovers()
})

test_that("a genome's own files are scanned as by the tool", {
  needs_executable()
  tracks <- checkout("examples", "genome", "tracks")
  regions <- checkout("examples", "genome", "peaks.bed")
  variants <- checkout("examples", "genome", "variants.vcf.gz")
  out <- withr::local_tempdir()
  files <- c(tracks, "--regions", regions, "--candidates", variants)
  run_tool("scan", files, "--window", "500", "--formula", "candidate", "--no-report", "--out", out)

  found <- suppressWarnings(fanova_scan(~candidate, tracks, regions = regions, candidates = variants, window = 500))
  expect_equals_files(found, out)
  expect_identical(found$tracks$file, c("hits.bed", "effects.bedGraph"))
})

test_that("shards merge from memory and from folders", {
  needs_executable()
  study <- small_study()
  regions <- cbind(region = rep(c("007", "NA"), each = 16), id = paste0("p", 1:16), rbind(study$table, study$table))
  snps <- data.frame(id = paste0("p", 16:1), near = rep(c(2, 0), each = 8), far = 0:1)
  scan <- function(...) fanova_scan(~candidate, regions, by = "region", candidates = snps, permutations = 99, ...)
  out <- withr::local_tempdir()
  scan(shard = "2/2", out = out, no_report = TRUE)
  whole <- scan()$scan
  expect_identical(fanova_merge(list(scan(shard = "1/2"), out))$scan, whole)
  expect_identical(unique(whole$region), c("007", "NA"))
  expect_identical(unique(whole$term[whole$p_value <= 0.05]), "near")
})

test_that("a result outlives its session, and still takes contrasts and writes its report", {
  needs_executable()
  withr::local_dir(withr::local_tempdir())
  saveRDS(quick_fit(~group, small_study()$table), "result.rds")
  expect_identical(list.files(all.files = TRUE, no.. = TRUE), "result.rds")

  result <- readRDS("result.rds")
  expect_null(result$folder)
  added <- fanova_report(result, contrast = "loss: group[a] - group[b]")
  expect_identical(added$contrasts$contrast, c("b - a", "loss"))

  out <- "a b; 'c' $HOME"
  written <- fanova_report(added, out = out)
  expect_true(file.exists(file.path(written$folder, "report.html")))
  expect_equals_files(added, out)
  digests <- function() tools::md5sum(list.files(out, recursive = TRUE, full.names = TRUE))
  before <- digests()
  expect_identical(fanova_open(out)$effects, added$effects)
  expect_identical(digests(), before)
})

test_that("a result is not changed by a later run into its folder", {
  needs_executable()
  table <- small_study()$table
  out <- withr::local_tempdir()
  first <- quick_fit(~group, table, out = out, no_report = TRUE)
  quick_fit(~sex, table, out = out, no_report = TRUE)
  expect_identical(fanova_report(first)$terms, first$terms)
})

test_that("a one-sided test looks one way", {
  needs_executable()
  table <- small_study()$table
  fit <- function(alternative) quick_fit(~group, table, alternative = alternative)
  expect_lte(fit("greater")$terms$p_value, 0.05)
  expect_gt(fit("less")$terms$p_value, 0.05)
  expect_identical(fit("two.sided")$terms, fit(NULL)$terms)

  plan <- fanova_power(~group, table, effect = 1, sizes = 8, runs = 20, alternative = "greater")
  expect_identical(plan$summary$options$alternative, "greater")
})
