package axb.app.internal.report;

import axb.app.internal.cli.Figures;
import axb.app.internal.cli.Messages;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import java.util.List;
import java.util.regex.Pattern;

/** A call's warnings or notes, as they stand under the verdict of every page. */
final class MessageList {
  private static final int OPEN_AT_EACH_END = 8;
  private static final int MOST_FOLDED = 60;
  private static final int LONGEST = 1_000;

  /** These notes say only that a file is still being read, or whether a site is there. */
  private static final Pattern PROGRESS =
      Pattern.compile(
          "^(Waiting for|Heard from) (agent|site)s? .*\\.$|(^|: )read [0-9]+( of [0-9]+)? MB( again)?$");

  private MessageList() {}

  static Html warnings(Messages messages) {
    return html("warning", "Warning: ", messages.warnings());
  }

  static Html notes(Messages messages) {
    return html(
        "note",
        "Note: ",
        messages.notes().stream().filter(note -> !PROGRESS.matcher(note).find()).toList());
  }

  /**
   * Of a long list the middle is folded, because messages about the run, such as what it gives
   * away, come after those about each of many files.
   */
  private static Html html(String noun, String label, List<String> texts) {
    if (texts.isEmpty()) {
      return Html.NOTHING;
    }
    int end = texts.size() - OPEN_AT_EACH_END;
    List<?> content =
        end <= OPEN_AT_EACH_END
            ? lines(label, texts)
            : List.of(
                lines(label, texts.subList(0, OPEN_AT_EACH_END)),
                folded(noun, label, texts.subList(OPEN_AT_EACH_END, end)),
                lines(label, texts.subList(end, texts.size())));
    return Html.of("<div class=\"{}s\">{}</div>", noun, content);
  }

  private static Html folded(String noun, String label, List<String> texts) {
    int shown = Math.min(texts.size(), MOST_FOLDED);
    String rest =
        shown == texts.size()
            ? ""
            : "The page has no room for the next %s, which only the terminal shows."
                .formatted(Figures.count(texts.size() - shown, noun));
    return Page.folded(
        Figures.count(texts.size(), "more " + noun),
        Html.of("{}{}", lines(label, texts.subList(0, shown)), Page.paragraph(rest)));
  }

  private static List<Html> lines(String label, List<String> texts) {
    return texts.stream().map(text -> Page.paragraph(label + Html.clip(text, LONGEST))).toList();
  }
}
