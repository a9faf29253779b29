package uk.duos.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A piece of a chapter. All of its text is plain: each view escapes it. */
public sealed interface Block
    permits Block.Heading, Block.Paragraph, Block.Facts, Block.Links, ReportTable, Chart {

  static Block heading(String text) {
    return new Heading(text);
  }

  static Block paragraph(String text) {
    return new Paragraph(text, false);
  }

  /** A paragraph that the page sets in small type. */
  static Block aside(String text) {
    return new Paragraph(text, true);
  }

  /** Labelled values. Add each with {@link Facts#and}. The title may be empty. */
  static Facts facts(String title) {
    return new Facts(title, List.of());
  }

  /** Links to files beside the report. Add each with {@link Links#and}. */
  static Links links(String title) {
    return new Links(title, List.of());
  }

  /** A heading inside a chapter. Tables and charts carry their own titles. */
  record Heading(String text) implements Block {}

  /** Running text. */
  record Paragraph(String text, boolean isAside) implements Block {}

  /** Labels with their values. */
  record Facts(String title, List<Map.Entry<String, String>> entries) implements Block {
    public Facts {
      entries = List.copyOf(entries);
    }

    public Facts and(String label, String value) {
      return new Facts(title, ImmutableLists.plus(entries, Map.entry(label, value)));
    }
  }

  /** Links to the report's sibling files. */
  record Links(String title, List<Link> links) implements Block {
    public Links {
      links = List.copyOf(links);
    }

    public Links and(String file, String description) {
      return new Links(title, ImmutableLists.plus(links, new Link(file, description)));
    }
  }

  /**
   * A file that goes with the report.
   *
   * @param file its path from the report's folder, with {@code /} between the parts
   */
  record Link(String file, String description) {
    /** The path as a relative address, which no file name can turn into another scheme or host. */
    public String href() {
      return Arrays.stream(file.split("/"))
          .filter(part -> !part.isEmpty())
          .map(part -> URLEncoder.encode(part, UTF_8).replace("+", "%20"))
          .collect(Collectors.joining("/"));
    }
  }
}
