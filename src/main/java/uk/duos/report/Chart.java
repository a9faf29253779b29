package uk.duos.report;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import uk.duos.report.text.Words;

/** A picture on the page. Only the main workbook draws it, so give its figures in a table too. */
public sealed interface Chart extends Block {
  String title();

  /** Columns of pounds over named categories. Add one series, or several to stack them. */
  static Columns columns(String title, List<String> categories) {
    return new Columns(title, Format.POUNDS, "Category", categories, List.of());
  }

  /** Columns of pounds by month. Add one series, or several to stack them. */
  static Columns monthly(String title, List<YearMonth> months) {
    return columns(title, months.stream().map(Words::month).toList()).across("Month");
  }

  /** Horizontal bars of pounds, in the order in which they are added. */
  static Bars bars(String title) {
    return new Bars(title, Format.POUNDS, List.of());
  }

  /** A walk in pounds from an opening total, by steps, to the closing total that they give. */
  static Waterfall waterfall(String title, String opening, BigDecimal pounds, String closing) {
    return new Waterfall(title, new Bar(opening, pounds, Colour.BLUE), List.of(), closing);
  }

  /**
   * How many values fall in each of about a dozen round ranges, each of which includes its lower
   * end.
   *
   * @param noun what each value belongs to, such as {@code site}
   */
  static Columns histogram(String title, Format format, String noun, List<BigDecimal> values) {
    return Histogram.of(title, format, noun, values);
  }

  /** Values that share a name and a colour, one for each category. */
  record Series(String name, Colour colour, List<BigDecimal> values) {
    public Series {
      values = List.copyOf(values);
    }
  }

  /** A named value. */
  record Bar(String label, BigDecimal value, Colour colour) {}

  /** Stacked columns. Negative values stack downwards from zero. */
  record Columns(
      String title, Format format, String axis, List<String> categories, List<Series> series)
      implements Chart {
    public Columns {
      categories = List.copyOf(categories);
      series = List.copyOf(series);
      for (Series each : series) {
        if (each.values().size() != categories.size()) {
          throw new IllegalArgumentException(
              "Series " + each.name() + " needs " + categories.size() + " values");
        }
      }
    }

    public Columns and(String name, List<BigDecimal> values) {
      return and(name, Colour.series(series.size()), values);
    }

    public Columns and(String name, Colour colour, List<BigDecimal> values) {
      return new Columns(
          title,
          format,
          axis,
          categories,
          ImmutableLists.plus(series, new Series(name, colour, values)));
    }

    /** The same chart of something other than pounds. */
    public Columns in(Format other) {
      return new Columns(title, other, axis, categories, series);
    }

    /** The same chart with a name for its categories, which heads them in its table of values. */
    public Columns across(String name) {
      return new Columns(title, format, name, categories, series);
    }
  }

  /** Horizontal bars. Negative values run to the left. */
  record Bars(String title, Format format, List<Bar> bars) implements Chart {
    public Bars {
      bars = List.copyOf(bars);
    }

    public Bars and(String label, BigDecimal value) {
      return and(label, value, value.signum() < 0 ? Colour.TEAL : Colour.BLUE);
    }

    public Bars and(String label, BigDecimal value, Colour colour) {
      return new Bars(title, format, ImmutableLists.plus(bars, new Bar(label, value, colour)));
    }
  }

  /** An opening total, the steps that move it, and the name of their sum. */
  record Waterfall(String title, Bar opening, List<Bar> steps, String closing) implements Chart {
    public Waterfall {
      steps = List.copyOf(steps);
    }

    public Waterfall and(String label, BigDecimal change) {
      Bar step = new Bar(label, change, change.signum() < 0 ? Colour.TEAL : Colour.PINK);
      return new Waterfall(title, opening, ImmutableLists.plus(steps, step), closing);
    }
  }

  /** A grid of coloured cells, such as the state of each meter in each month. */
  record HeatMap(String title, List<String> columns, List<Strip> rows, List<Key> legend)
      implements Chart {
    public HeatMap {
      columns = List.copyOf(columns);
      rows = List.copyOf(rows);
      legend = List.copyOf(legend);
    }
  }

  /** A row of a heat map, with a cell for each column. */
  record Strip(String label, List<Cell> cells) {
    public Strip {
      cells = List.copyOf(cells);
    }
  }

  /** A cell of a heat map, with the words that show when the pointer rests on it. */
  record Cell(Key key, String tooltip) {}

  /**
   * What a colour of a heat map means.
   *
   * @param symbol replaces the colour on a terminal
   */
  record Key(String label, Colour colour, char symbol) {}
}
