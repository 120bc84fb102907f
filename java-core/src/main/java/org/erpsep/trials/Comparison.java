package org.erpsep.trials;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.erpsep.data.InputException;
import org.erpsep.data.Table;
import org.erpsep.data.Text;
import org.erpsep.data.Warnings;
import org.erpsep.design.Blocks;
import org.erpsep.design.Coding;
import org.erpsep.design.Design;
import org.erpsep.design.DesignChecks;
import org.erpsep.design.Formula;
import org.erpsep.design.Predictor;
import org.erpsep.design.Variable;
import org.erpsep.option.Option;
import org.erpsep.option.Options;

/** Turns the options versus, covariate, model and within into one formula over the trial table. */
public final class Comparison {
  /** The term of option versus or covariate. */
  public static final String EFFECT = "effect";

  /** In each cell. With fewer, a condition's noise is not known well enough to flip it. */
  public static final int LEAST_TRIALS = 4;

  /** The options that say what is compared. */
  public static final List<Option<?>> OPTIONS =
      Option.join(
          Collections.emptyList(),
          TrialOptions.VERSUS,
          TrialOptions.COVARIATE,
          TrialOptions.MODEL,
          TrialOptions.TERM,
          TrialOptions.WITHIN);

  private Comparison() {}

  public static boolean isAskedFor(Options options) {
    return hasEffect(options) || options.isGiven(TrialOptions.MODEL);
  }

  private static boolean hasEffect(Options options) {
    return options.isGiven(TrialOptions.VERSUS) || options.isGiven(TrialOptions.COVARIATE);
  }

  /** Refuses options that contradict each other or cannot be read. */
  public static void check(Options options) {
    if (options.isGiven(TrialOptions.VERSUS) && options.isGiven(TrialOptions.COVARIATE)) {
      throw InputException.option(
          "Give either versus, to compare two conditions, or covariate; not both. Option model can"
              + " add a number to a comparison.");
    }
    chosenTerm(options);
  }

  /** Without any of the options, it is that of the mean alone. */
  public static Formula formula(Options options) {
    Formula effect = Formula.EMPTY;
    if (options.isGiven(TrialOptions.COVARIATE)) {
      effect =
          Formula.of(
              new Variable(EFFECT, Variable.Kind.NUMBER, options.get(TrialOptions.COVARIATE)));
    } else if (options.isGiven(TrialOptions.VERSUS)) {
      effect = Formula.of(new Variable(EFFECT, Variable.Kind.FACTOR, "their condition"));
    }
    Formula all =
        options.isGiven(TrialOptions.MODEL)
            ? effect.plus(TrialOptions.MODEL.name, options.get(TrialOptions.MODEL))
            : effect;
    return all.withFactor("event")
        .withFactor("group")
        .withFactor(options.find(TrialOptions.WITHIN).orElse(""));
  }

  /** The place among the formula's terms of the one that option term names. */
  public static int chosenTerm(Options options) {
    Formula formula = formula(options);
    String name = options.find(TrialOptions.TERM).orElse("");
    if (name.isEmpty() || (formula.variables.isEmpty() && Text.key(name).equals(EFFECT))) {
      return 0;
    } else if (formula.variables.isEmpty()) {
      throw InputException.option(
          "Option term picks one of the terms of option model. Give a model, or leave term out.");
    }
    return formula.indexOf(TrialOptions.TERM.name, name);
  }

  /** The column that a variable reads; none for the two conditions of events and versus. */
  private static Optional<Column> columnOf(Variable variable, TrialTable table, Options options) {
    if (!hasEffect(options) || !variable.isCalled(EFFECT)) {
      return Optional.of(table.column(TrialOptions.MODEL.name, variable.name));
    }
    return options
        .find(TrialOptions.COVARIATE)
        .map(name -> table.column(TrialOptions.COVARIATE.name, name));
  }

  /** The columns in which a trial needs a value. */
  static List<Column> columns(Formula formula, TrialTable table, Options options) {
    List<Column> columns = new ArrayList<>();
    formula.variables.forEach(
        variable -> columnOf(variable, table, options).ifPresent(columns::add));
    return columns;
  }

  /** The chosen trials, with a column for each of the formula's variables. */
  public static Table variables(Selection selection) {
    Options options = selection.choice.options;
    TrialTable trials = selection.table();
    List<Variable> variables = selection.choice.formula.variables;
    List<String> conditions = ConditionPair.names(options);
    List<Optional<Column>> columns =
        variables.stream()
            .map(variable -> columnOf(variable, trials, options))
            .collect(Collectors.toList());
    List<List<Object>> rows = new ArrayList<>();
    for (Trial trial : trials.rows) {
      List<Object> row = new ArrayList<>();
      columns.forEach(
          column ->
              row.add(
                  column.isPresent()
                      ? column.get().cell(trial)
                      : conditions.get(trial.versus ? 1 : 0)));
      rows.add(row);
    }
    return Table.of(
        "The trials",
        variables.stream().map(variable -> variable.name).collect(Collectors.toList()),
        rows);
  }

  /** For each variable, the levels whose order the user gave: by events and versus, or by codes. */
  public static Map<String, List<String>> statedLevels(TrialChoice choice) {
    Map<String, List<String>> levels = new HashMap<>();
    for (Variable variable : choice.formula.variables) {
      Optional<Column> column = columnOf(variable, choice.chosen, choice.options);
      if (column.isPresent()) {
        choice.codes.ifPresent(codes -> levels.put(variable.name, codes.levels(column.get())));
      } else {
        levels.put(variable.name, ConditionPair.names(choice.options));
      }
    }
    return levels;
  }

  /**
   * Each chosen trial's value of option within; none without it, or if the model has that column.
   */
  public static List<String> blockNames(Selection selection) {
    Options options = selection.choice.options;
    TrialTable trials = selection.table();
    Formula formula = selection.choice.formula;
    return options
        .find(TrialOptions.WITHIN)
        .map(name -> trials.column(TrialOptions.WITHIN.name, name))
        .filter(column -> !isTerm(column, formula, options))
        .map(
            column ->
                trials.rows.stream()
                    .map(trial -> Predictor.key(column.cell(trial)))
                    .collect(Collectors.toList()))
        .orElse(Collections.emptyList());
  }

  /**
   * With model alone, a term that is the column of within is a mistake only if it is the only one.
   */
  private static boolean isTerm(Column column, Formula formula, Options options) {
    return options.isGiven(TrialOptions.MODEL)
        && formula.termNames().size() > 1
        && Text.matches(column.name, formula.termNames()).length > 0;
  }

  /** The design of one dataset's chosen trials. Throws if it cannot be tested. */
  public static Design design(Selection selection, Warnings warnings) {
    Design design = unchecked(selection, warnings);
    requireTrials(design);
    return design;
  }

  /** The same for a stored run, which an earlier release may have allowed. */
  public static Design unchecked(Selection selection, Warnings warnings) {
    Table variables = variables(selection);
    return Coding.of(selection.choice.formula, variables, statedLevels(selection.choice), warnings)
        .on(variables)
        .within(Blocks.of(blockNames(selection)));
  }

  /** Refuses a design of single trials that cannot be tested. */
  public static void requireTrials(Design design) {
    DesignChecks.require(design, "trial", LEAST_TRIALS, 2);
    int least = design.terms().isEmpty() ? LEAST_TRIALS : 2 * LEAST_TRIALS;
    if (design.rows() < least) {
      throw InputException.data(
          "There are too few trials: it takes at least %d, and there are %d. Choose more.",
          least, design.rows());
    }
  }

  /** What folds are to deal evenly: the cells of a model's factors, or else the conditions. */
  public static Function<Trial, Object> conditionKeys(Selection selection) {
    if (!selection.choice.options.isGiven(TrialOptions.MODEL)) {
      return Trial::conditionKey;
    }
    Design design = unchecked(selection, new Warnings());
    List<int[]> cells = design.terms().stream().map(design::cellsOf).collect(Collectors.toList());
    Map<Double, Object> keys = new HashMap<>();
    for (int k = 0; k < design.rows(); k++) {
      int row = k;
      keys.put(
          selection.stretches.get(k).trial.zero,
          cells.stream().map(own -> own[row]).collect(Collectors.toList()));
    }
    return trial -> keys.getOrDefault(trial.zero, trial.conditionKey());
  }
}
