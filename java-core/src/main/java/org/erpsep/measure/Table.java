package org.erpsep.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erpsep.data.Text;

/** Named columns whose cells are a Double or a String. NaN and "" are missing values. */
public final class Table {
  public final List<String> columns = new ArrayList<>();
  public final List<Map<String, Object>> rows = new ArrayList<>();

  /** Adds a row, and any column that is new. */
  public void add(Map<String, Object> row) {
    row.keySet().stream().filter(name -> !columns.contains(name)).forEach(columns::add);
    rows.add(row);
  }

  public double[] numbers(String column) {
    return rows.stream()
        .mapToDouble(row -> (Double) row.getOrDefault(column, Double.NaN))
        .toArray();
  }

  /**
   * As CSV with decimal points. Excel needs a byte-order mark only if there is text outside ASCII.
   */
  public String csv() {
    StringBuilder text = new StringBuilder(line(columns.stream()));
    rows.forEach(
        row -> text.append(line(columns.stream().map(column -> row.getOrDefault(column, "")))));
    return text.chars().allMatch(c -> c < 128) ? text.toString() : "\ufeff" + text;
  }

  private static String line(Stream<?> cells) {
    return cells.map(Table::cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(Object value) {
    if (value instanceof Double) {
      return Double.isFinite((Double) value) ? Text.rounded((Double) value, 12) : "";
    }
    String text = value.toString();
    // A spreadsheet runs what starts with these as a formula, unless an apostrophe comes first.
    if (text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") && !text.matches("-\\d+(\\.\\d+)?")) {
      text = "'" + text;
    }
    return text.matches("(?s).*[\",;\\r\\n\\t].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
