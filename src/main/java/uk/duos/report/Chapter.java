package uk.duos.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What one job contributes to a report. Its first figure, its lead and its notices go on the
 * report's first screen.
 *
 * @param lead the answer in a sentence or two
 */
public record Chapter(
    String title, String lead, List<Figure> figures, List<Notice> notices, List<Part> parts) {
  public Chapter {
    figures = List.copyOf(figures);
    notices = List.copyOf(notices);
    parts = List.copyOf(parts);
  }

  /** Where a block can be shown. */
  public enum View {
    HTML,
    WORKBOOK,
    TERMINAL
  }

  /** A block and the views that show it. */
  public record Part(Block block, Set<View> views) {
    public Part {
      views = Set.copyOf(views);
    }
  }

  public static Builder titled(String title) {
    return new Builder(title);
  }

  /** The blocks that a view shows, in order. */
  public List<Block> blocks(View view) {
    return parts.stream().filter(part -> part.views().contains(view)).map(Part::block).toList();
  }

  /** This chapter with some blocks before its own, in every view. */
  public Chapter openingWith(List<? extends Block> blocks) {
    List<Part> all = new ArrayList<>();
    blocks.forEach(block -> all.add(new Part(block, Set.of(View.values()))));
    all.addAll(parts);
    return new Chapter(title, lead, figures, notices, all);
  }

  /** This chapter with some notices before its own. */
  public Chapter noting(List<Notice> first) {
    List<Notice> all = new ArrayList<>(first);
    all.addAll(notices);
    return new Chapter(title, lead, figures, all, parts);
  }

  /** Gathers a chapter's parts in reading order. */
  public static final class Builder {
    private final String title;
    private String lead = "";
    private final List<Figure> figures = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();

    private Builder(String title) {
      this.title = title;
    }

    public Builder lead(String sentence) {
      lead = sentence;
      return this;
    }

    public Builder figure(Figure figure) {
      figures.add(figure);
      return this;
    }

    public Builder notice(Notice notice) {
      notices.add(notice);
      return this;
    }

    /** Adds a block to the page and the workbook. */
    public Builder add(Block block) {
      return only(block, View.HTML, View.WORKBOOK);
    }

    /** Adds a block to the page, the workbook and the summary on the terminal. */
    public Builder summary(Block block) {
      return only(block, View.values());
    }

    /** Adds a block to the named views alone. */
    public Builder only(Block block, View... views) {
      parts.add(new Part(block, Set.of(views)));
      return this;
    }

    public Chapter build() {
      return new Chapter(title, lead, figures, notices, parts);
    }
  }
}
