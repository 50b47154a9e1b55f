package axb.app.internal.compare;

import axb.app.internal.cli.Figures;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of the comparison page. Runs that differ only in their seed share a row. */
final class RunsSection {
  private static final int MOST_ROWS = 500;
  private static final int MOST_ADVICE = 24;
  private static final int OPEN_ADVICE = 3;

  private final List<Group> groups;
  private final RunNames names;
  private final Map<Map<String, String>, Html> swatches;
  private final Map<Cost, Set<Map<String, String>>> winners;
  private final boolean rates;

  /** Takes the swatches of the groups that are drawn, by their values without the seed. */
  RunsSection(Sweep sweep, RunNames names, Map<Map<String, String>, Html> swatches) {
    this.groups = sweep.groups();
    this.names = names;
    this.swatches = swatches;
    this.winners = Cost.ALL.stream().collect(Collectors.toMap(cost -> cost, this::winners));
    this.rates = sweep.runs().stream().anyMatch(run -> run.figure("rate") > 0);
  }

  private Set<Map<String, String>> winners(Cost cost) {
    return cost.winners(groups).stream()
        .map(group -> group.first().withoutSeed())
        .collect(Collectors.toSet());
  }

  Html html() {
    List<String> headings = new ArrayList<>(List.of(String.join(", ", names.options()), "status"));
    Cost.ALL.forEach(cost -> headings.add(cost.heading()));
    headings.addAll(List.of("ticks", "residual", "optimality", "disagreement"));
    if (rates) {
      headings.add("rate");
    }
    String remark =
        (groups.stream().anyMatch(group -> group.size() > 1)
                ? "A row has the median over its seeds, and below it their range. "
                : "")
            + (rates
                ? "A flow's rate is for each unit of its time, and any other for each tick. "
                : "")
            + (groups.size() > MOST_ROWS
                ? "These are the first %s of %s. --table has every run."
                    .formatted(Figures.count(MOST_ROWS), Figures.count(groups.size(), "row"))
                : "");
    List<Html> advice = groups.stream().flatMap(this::advice).limit(MOST_ADVICE).toList();
    return Page.section(
        "Runs",
        Page.paragraph(remark),
        Page.table("runs wide", headings, groups.stream().limit(MOST_ROWS).map(this::row).toList()),
        advice.size() > OPEN_ADVICE
            ? Page.folded("Why runs failed", Html.of("{}", advice))
            : advice);
  }

  private Html row(Group group) {
    Map<String, String> key = group.first().withoutSeed();
    List<Html> cells = new ArrayList<>(List.of(status(group)));
    for (Cost cost : Cost.ALL) {
      boolean least = winners.getOrDefault(cost, Set.of()).contains(key);
      cells.add(
          Html.of(least ? "<b>{}</b>" : "{}", cell(group.spread(cost.figure()), cost.text())));
    }
    cells.add(cell(group.spread(run -> (double) run.ticks()), n -> Figures.count(Math.round(n))));
    int digits = group.size() > 1 ? 6 : 10;
    cells.add(cell(group.spread(RunResult::residual), x -> Figures.digits(x, digits)));
    cells.add(cell(group.spread(RunResult::optimality), Figures::rough));
    cells.add(cell(group.spread(RunResult::disagreement), Figures::rough));
    if (rates) {
      cells.add(cell(group.spread(run -> run.figure("rate")), x -> Figures.digits(x, 3)));
    }
    return Page.row(
        Html.of("{}{}", swatches.getOrDefault(key, Html.NOTHING), Html.name(names.of(group))),
        cells);
  }

  private static Html status(Group group) {
    List<Html> lines = new ArrayList<>();
    group
        .statuses()
        .forEach(
            (status, count) ->
                lines.add(
                    Html.of(
                        lines.isEmpty() ? "{}{}" : "<br>{}{}",
                        group.size() > 1 ? Figures.count(count) + " " : "",
                        status)));
    boolean good =
        group.unsolved().isEmpty() && group.runs().stream().allMatch(RunResult::succeeded);
    return Html.of(good ? "{}" : "<span class=\"failed\">{}</span>", lines);
  }

  private static Html cell(Spread spread, DoubleFunction<String> text) {
    if (Double.isNaN(spread.median())) {
      return Html.of("–");
    }
    String least = text.apply(spread.least());
    String most = text.apply(spread.most());
    return Html.of(
        "{}{}",
        text.apply(spread.median()),
        least.equals(most)
            ? Html.NOTHING
            : Html.of("<small><span>{} to</span> <span>{}</span></small>", least, most));
  }

  /** Returns why the first of a group's runs that failed did so. */
  private Stream<Html> advice(Group group) {
    return Stream.concat(
            group.runs().stream().filter(run -> !run.succeeded()).map(RunResult::advice),
            group.unsolved().stream().map(Unsolved::reason))
        .limit(1)
        .map(text -> Page.paragraph(names.of(group) + ": " + Html.clip(text, 1_000)));
  }
}
