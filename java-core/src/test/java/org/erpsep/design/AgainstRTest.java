package org.erpsep.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.erpsep.data.Table;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.model.LeastSquares;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our designs and fits against R's model.matrix and lm. */
class AgainstRTest {
  private static final List<String> FORMULAS =
      List.of(
          "a",
          "a * b",
          "a * b * c + x",
          "x * b + y",
          "(a + b) * x * y",
          "a + a:b",
          "c + b:x",
          "b * c + a:b:c");
  private static final int ROWS = 90;

  @Test
  void columnsCoefficientsAndErrorsAgree(@TempDir Path folder) throws Exception {
    Random random = Randoms.seeded(20);
    Table table = new Table("rows");
    for (int row = 0; row < ROWS; row++) {
      table.add(
          Fixtures.options(
              "a",
              "a" + random.nextInt(2),
              "b",
              "b" + random.nextInt(3),
              "c",
              "c" + random.nextInt(2),
              "x",
              500 + 90 * random.nextGaussian(),
              "y",
              random.nextGaussian(),
              "v",
              random.nextGaussian(),
              "w",
              0.1 + random.nextDouble(),
              "block",
              "k" + row % 5));
    }
    Files.writeString(folder.resolve("rows.csv"), table.csv());
    Files.writeString(
        folder.resolve("fit.R"),
        """
        options(contrasts = c("contr.sum", "contr.poly"))
        d <- read.csv("rows.csv", stringsAsFactors = TRUE)
        d$x <- d$x - mean(d$x); d$y <- d$y - mean(d$y)
        say <- function(values) cat(format(values, digits = 15, trim = TRUE, justify = "none"), "\\n")
        for (text in commandArgs(TRUE)) {
          formula <- as.formula(paste("v ~", text))
          say(attr(terms(formula), "term.labels"))
          say(c(model.matrix(formula, d)))
          say(coef(lm(formula, d, weights = w)))
          blocked <- coef(lm(as.formula(paste("v ~ block +", text)), d, weights = w))
          say(blocked[-(1:5)])
        }
        """);
    Iterator<String> lines =
        Programs.run(
                folder,
                "Rscript",
                Stream.concat(Stream.of("fit.R"), FORMULAS.stream()).toArray(String[]::new))
            .lines()
            .iterator();
    for (String text : FORMULAS) {
      Design design = Formula.parse("model", text).on(table);
      assertThat(design.terms().stream().map(term -> term.name))
          .containsExactly(lines.next().trim().split(" "));
      Checks.assertClose(Matrices.flatten(design.columns), numbers(lines.next()), 1e-9);
      Checks.assertClose(coefficients(design, table, 0), numbers(lines.next()), 1e-8);
      Checks.assertClose(
          coefficients(design.within(Blocks.of(table.cells("block"))), table, 1),
          numbers(lines.next()),
          1e-8);
    }
  }

  private static double[] numbers(String line) {
    return Stream.of(line.trim().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] coefficients(Design design, Table table, int skipped) {
    LeastSquares fit = LeastSquares.of(design, table.numbers("w"));
    return Stream.concat(Stream.of(Term.MEAN), design.terms().stream())
        .skip(skipped)
        .flatMapToDouble(
            term -> Arrays.stream(Matrices.apply(fit.coefficients(term), table.numbers("v"))))
        .toArray();
  }
}
