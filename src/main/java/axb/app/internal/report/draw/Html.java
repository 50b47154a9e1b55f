package axb.app.internal.report.draw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Markup. Text can get into it only through {@link #of}, which escapes it. */
public final class Html {
  public static final Html NOTHING = new Html("");

  private static final int SHORT_NAME = 12;

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * Fills each {@code {}} of a template written in the source. Markup goes in as it is, a list item
   * by item, and anything else as text.
   */
  public static Html of(String template, Object... values) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      out.append(template, from, hole);
      append(value, out);
      from = hole + 2;
    }
    return new Html(out.append(template, from, template.length()).toString());
  }

  /** Returns a name whose lines break between its words, also where these have no spaces. */
  public static Html name(String text) {
    if (text.length() <= SHORT_NAME) {
      return of("{}", text);
    }
    return new Html(
        Arrays.stream(text.split("(?<=[_:])"))
            .map(word -> of("{}", word).markup)
            .collect(Collectors.joining("<wbr>")));
  }

  /**
   * Shortens a user's text, so that the size of a page has a bound. The middle goes, because texts
   * that start alike mostly differ at their end.
   */
  public static String clip(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest / 2))
            + "…"
            + text.substring(text.offsetByCodePoints(text.length(), -((longest - 1) / 2)));
  }

  private static void append(Object value, StringBuilder out) {
    if (value instanceof Html html) {
      out.append(html.markup);
    } else if (value instanceof List<?> list) {
      list.forEach(item -> append(item, out));
    } else {
      escape(value.toString(), out);
    }
  }

  private static void escape(String text, StringBuilder out) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&#34;");
        case '\'' -> out.append("&#39;");
        default -> out.append(Character.isISOControl(c) || c >= 0xfffe ? ' ' : c);
      }
    }
  }

  @Override
  public String toString() {
    return markup;
  }
}
