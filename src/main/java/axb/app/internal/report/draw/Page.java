package axb.app.internal.report.draw;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.runtime.Axb;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The frame of a report, and the pieces that its sections share. */
public final class Page {
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>axb: {}</title>
      <style>
      {}</style>
      </head>
      <body><main>
      {}
      <footer>Written by axb {}</footer>
      </main></body>
      </html>
      """;

  private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]{2,20}");

  private Page() {}

  public static void write(String title, List<Html> sections, OutputStream out) throws IOException {
    try (InputStream css = Page.class.getResourceAsStream("/axb/report.css")) {
      Html style = Html.of(new String(Objects.requireNonNull(css).readAllBytes(), UTF_8));
      out.write(Html.of(FRAME, title, style, sections, Axb.version()).toString().getBytes(UTF_8));
    }
  }

  public static Html section(String heading, Object... content) {
    return Html.of("<section><h2>{}</h2>{}</section>\n", heading, List.of(content));
  }

  /** Sets the options that it names as code, so that no line breaks within their dashes. */
  public static Html paragraph(String text) {
    List<Object> parts = new ArrayList<>();
    int from = 0;
    for (Matcher option = OPTION.matcher(text); option.find(); from = option.end()) {
      parts.add(text.substring(from, option.start()));
      parts.add(Html.of("<kbd>{}</kbd>", option.group()));
    }
    return text.isEmpty() ? Html.NOTHING : Html.of("<p>{}{}</p>", parts, text.substring(from));
  }

  /** Sets figures side by side, as far as the screen has room. */
  public static Html grid(List<Html> figures) {
    return Html.of("<div class=\"grid\">{}</div>", figures);
  }

  /** Returns a table that scrolls sideways where it does not fit. */
  public static Html table(String style, List<?> headings, List<Html> rows) {
    return Html.of(
        "<div class=\"scroll\" tabindex=\"0\"><table class=\"{}\"><thead><tr>{}</thead><tbody>\n{}"
            + "</tbody></table></div>",
        style,
        headings.stream().map(heading -> Html.of("<th>{}", wrapped(heading))).toList(),
        rows);
  }

  public static Html row(Object heading, List<?> cells) {
    return Html.of(
        "<tr><th>{}{}\n",
        wrapped(heading),
        cells.stream().map(cell -> Html.of("<td>{}", cell)).toList());
  }

  private static Object wrapped(Object heading) {
    return heading instanceof String text ? Html.name(text) : heading;
  }

  /** Returns content that a click unfolds, and that is printed unfolded. */
  public static Html folded(String summary, Html content) {
    return Html.of("<details><summary>{}</summary>{}</details>", summary, content);
  }
}
