# Writes r_results.json: what R gives on seeded raw scores, with those scores' summaries as the arguments.
# Made with R 4.2.2, car 3.1.1 and emmeans 1.8.4:  Rscript r_results.R > r_results.json
suppressMessages({library(car); library(emmeans)})
options(contrasts = c("contr.sum", "contr.poly"))
set.seed(7)

json <- function(x) {
  if (is.matrix(x)) x <- lapply(seq_len(nrow(x)), function(i) as.list(unname(x[i, ])))
  if (is.character(x)) return(paste0('"', x, '"'))
  if (!is.list(x)) return(sprintf("%.15g", x))
  parts <- sapply(x, json)
  if (is.null(names(x))) return(paste0("[", paste(parts, collapse = ","), "]"))
  paste0("{", paste0('"', names(x), '":', parts, collapse = ","), "}")
}
cases <- list()
add <- function(name, source, args, rows, columns, rel = 1e-7) {
  expect <- lapply(seq_along(rows), function(i) Filter(Negate(is.na), lapply(columns, function(v) unname(v[i]))))
  cases[[length(cases) + 1]] <<- list(name = name, source = source, args = args, expect = setNames(expect, rows), rel = rel)
}
crossed <- function(...) rev(expand.grid(rev(lapply(list(...), function(k) factor(seq_len(k))))))
summaries <- function(y, cell) lapply(list(mean, sd, length), function(f) matrix(tapply(y, cell, f)))

cell <- rep(1:15, sample(2:9, 15, TRUE))
d <- crossed(A = 5, B = 3)[cell, ]
d$y <- round(rnorm(length(cell), rnorm(15)[cell] + 10), 1)
table <- summaries(d$y, cell)
for (model in c("main", "full")) {
  formula <- if (model == "main") y ~ A + B else y ~ A * B
  means <- suppressMessages(emmeans(lm(formula, d), "A"))
  s <- summary(means)
  add("ANOVA_MEANS", "emmeans", c(table, "5x3", "A", model), 1:5, list(Mean = s$emmean, SE = s$SE, Lower = s$lower.CL))
  for (method in c("tukey", "holm", "sidak", "scheffe", "bonferroni", "lsd")) {
    s <- summary(contrast(means, "revpairwise"), adjust = if (method == "lsd") "none" else method, infer = TRUE)
    add("ANOVA_POSTHOC", paste("emmeans", method), c(table, method, "5x3", "A", model),
        gsub("A", "", sub(" - ", " vs ", s$contrast)), list(p = s$p.value, Upper = s$upper.CL),
        if (method == "tukey") 1e-4 else 1e-7)
  }
  versus <- contrast(means, "trt.vs.ctrl")
  s <- summary(versus)
  inside <- function(t) mvtnorm::pmvt(rep(-t, 4), rep(t, 4), df = s$df[1], corr = cov2cor(vcov(versus)),
                                      algorithm = mvtnorm::GenzBretz(5e6, 1e-7))
  add("ANOVA_POSTHOC", "mvtnorm::pmvt", c(table, "dunnett", "5x3", "A", model), paste(2:5, "vs 1"),
      list(p = 1 - sapply(abs(s$t.ratio), inside)), 2e-3)
  s <- summary(lm(formula, d, contrasts = list(A = "contr.SAS", B = "contr.SAS")))$coefficients
  terms <- gsub(":", " x ", gsub("([AB])([0-9])", "\\1[\\2]", gsub("[()]", "", rownames(s))))
  add("ANOVA_COEFFICIENTS", "lm, contr.SAS", c(table, "5x3", model), terms, list(Estimate = s[, 1], SE = s[, 2]))
}
w <- oneway.test(d$y ~ cell)
add("ANOVA_WELCH", "oneway.test", table, "Welch", list(F = w$statistic, df2 = w$parameter[2], p = w$p.value))
b <- bartlett.test(d$y, cell)
add("ANOVA_VARIANCES", "bartlett.test", table[2:3], "Bartlett", list(Statistic = b$statistic, p = b$p.value))

n <- c(9, 12, 7, 14)
group <- rep(1:4, n)
y <- matrix(rnorm(42 * 6), 42) %*% (diag(6) + matrix(rnorm(36, 0, 0.25), 6)) + matrix(rnorm(24), 4)[group, ]
fit <- Anova(lm(y ~ A * B, crossed(A = 2, B = 2)[group, ]), idata = crossed(C = 2, D = 3), idesign = ~ C * D, type = 3)
s <- suppressWarnings(summary(fit, multivariate = FALSE))
u <- unclass(s$univariate.tests)[-1, ]
at <- match(rownames(u), rownames(s$pval.adjustments))
parts <- unname(split.data.frame(y, group))
add("ANOVA_MIXED", "car::Anova",
    list(t(sapply(parts, colMeans)), t(sapply(parts, apply, 2, sd)), matrix(n), do.call(rbind, lapply(parts, cor)), "2x2", "2x3"),
    gsub(":", " x ", rownames(u)),
    list(SS = u[, 1], "Error SS" = u[, 3], p = u[, 6], "GG p" = s$pval.adjustments[at, 2], "HF p" = s$pval.adjustments[at, 4],
         "Mauchly W" = s$sphericity.tests[at, 1], "Mauchly p" = s$sphericity.tests[at, 2]))

limit <- function(p) uniroot(function(l) pf(6.2, 3, 41, l) - p, c(0, 100), tol = 1e-12)$root
add("ANOVA_EFFECT_SIZE", "pf, uniroot", list(6.2, 3, 41), "partial eta2",
    list(Lower = limit(0.95) / (limit(0.95) + 45), Upper = limit(0.05) / (limit(0.05) + 45)), 1e-6)

group <- rep(1:2, c(9, 14))
y <- rnorm(23, 2 - group)
t <- t.test(y ~ group, var.equal = TRUE)$statistic
scale <- sqrt(1 / 9 + 1 / 14)
limit <- function(p) scale * uniroot(function(l) pt(t, 21, l) - p, t + c(-4, 4), tol = 1e-12)$root
add("ANOVA_TTEST", "t.test, pt, uniroot", summaries(y, group), "Pooled",
    list(t = t, "d Lower" = limit(0.975), "d Upper" = limit(0.025), g = t * scale * gamma(10.5) / sqrt(10.5) / gamma(10)))

cat("[\n", paste(sapply(cases, json), collapse = ",\n"), "\n]\n", sep = "")
