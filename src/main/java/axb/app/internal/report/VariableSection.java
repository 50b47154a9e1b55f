package axb.app.internal.report;

import axb.app.internal.report.draw.Chart;
import axb.app.internal.report.draw.Curve;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.ShortNames;
import axb.io.Labels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sampled entries of one variable, under the paper's symbol and the user's names. */
record VariableSection(String name, String symbol, String title, List<Curve> entries) {
  private static final int LONGEST_SYMBOL = 60;

  /** Sorts samples such as {@code X[1,2]} and {@code Lambda1_3[2,1]} by their variable. */
  static List<VariableSection> of(List<Curve> samples, Labels labels) {
    Map<String, VariableSection> byTitle = new LinkedHashMap<>();
    List<String> columns = samples.stream().map(Curve::name).toList();
    for (int k = 0; k < samples.size(); k++) {
      Curve sample = samples.get(k);
      Optional<SampledEntry> entry = SampledEntry.of(sample.name());
      String variable = entry.map(SampledEntry::variable).orElse("other");
      String symbol = entry.isPresent() ? symbol(variable) : "value";
      String agent = entry.map(SampledEntry::agent).orElse("");
      String owner = agent.isEmpty() ? "" : " at agent " + agent;
      String title = entry.isPresent() ? "Entries of " + symbol + owner : "Other samples";
      Labels names = symbol.equals("X") ? labels : Labels.NONE;
      String name =
          entry.map(each -> each.entry(symbol, names)).orElse(ShortNames.among(columns, k));
      if (sample.size() > 1) {
        List<Curve> entries =
            byTitle.computeIfAbsent(
                    title, key -> new VariableSection(variable, symbol, title, new ArrayList<>()))
                .entries;
        if (entries.size() < Chart.MOST_CURVES) {
          entries.add(sample.named(name));
        }
      }
    }
    return List.copyOf(byTitle.values());
  }

  private static String symbol(String name) {
    return Html.clip(
        name.replace("Lambda1", "Λ¹")
            .replace("Lambda2", "Λ²")
            .replace("Lambda3", "Λ³")
            .replace("Lambda", "Λ"),
        LONGEST_SYMBOL);
  }
}
