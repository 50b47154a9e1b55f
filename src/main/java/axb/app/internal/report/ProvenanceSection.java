package axb.app.internal.report;

import axb.algorithms.FlowState;
import axb.algorithms.Option;
import axb.algorithms.Settings;
import axb.algorithms.Spectrum;
import axb.algorithms.plugin.Answer;
import axb.app.internal.cli.CommandKeys;
import axb.app.internal.cli.Figures;
import axb.app.internal.report.draw.Html;
import axb.app.internal.report.draw.Page;
import axb.app.internal.report.draw.ShortNames;
import axb.io.AgentEntry;
import axb.io.GraphFiles;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.Options;
import axb.io.Plan;
import axb.io.Value;
import axb.runtime.Axb;
import axb.runtime.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What it takes to repeat a run: its settings, the version, and the hashes of its inputs. */
public final class ProvenanceSection {
  private static final int OPEN_FILES = 16;
  private static final int MOST_FILES = 300;
  private static final int LONGEST_TEXT = 120;

  private final CompletableFuture<Html> hashes;

  /** Hashes the plans' files in the background. A node has only those of its own agents. */
  public ProvenanceSection(List<Plan> plans) {
    this(() -> hashesOfPlans(plans));
  }

  private ProvenanceSection(Supplier<Html> hashing) {
    this.hashes = CompletableFuture.supplyAsync(hashing);
  }

  /** Hashes these files in the background. */
  public static ProvenanceSection ofFiles(List<Path> files) {
    return new ProvenanceSection(() -> hashes(files, Path.of("")));
  }

  public Html html(Facts settings) {
    settings.add("version", Axb.version());
    settings.add("Java", Runtime.version().feature());
    return Page.section("Settings and inputs", settings.html("settings"), hashes.join());
  }

  /** Returns the options that can change a result, as the user gave them. */
  public static Facts given(Options options, Set<Key> except) {
    Facts facts = new Facts();
    for (Key key : Key.OF_RUN) {
      if (options.has(key) && !except.contains(key)) {
        List<Value> values =
            key.isRepeatable() ? options.all(key) : options.get(key).stream().toList();
        String text = String.join(" ", values.stream().map(Value::text).toList());
        facts.add(key.toString(), Html.clip(text, LONGEST_TEXT));
      }
    }
    return facts;
  }

  /** Returns the options given, and the defaults that matter. */
  static Facts settings(Plan plan) {
    Set<Key> except =
        new HashSet<>(Set.of(Key.STRUCTURE, Key.METHOD, Key.AGENTS, Key.INTEGRATOR, Key.PARAM));
    Key.OF_RUN.stream().filter(key -> !key.serves(plan.method())).forEach(except::add);
    Facts facts = given(plan.options(), except);
    Settings settings = plan.settings();
    if (!plan.options().has(Key.GRAPH) && !plan.options().has(Key.SWITCH)) {
      facts.add("graph", "ring");
    }
    facts.add("agents", Figures.count(plan.graph().size()));
    facts.add("structure", settings.structure());
    facts.add("method", plan.method().name());
    if (Key.INTEGRATOR.serves(plan.method())) {
      facts.add("integrator", settings.integrator());
    }
    for (Option<?> parameter : plan.method().parameters()) {
      settings
          .text(parameter)
          .ifPresent(text -> facts.add("parameter " + parameter, Html.clip(text, LONGEST_TEXT)));
    }
    plan.options().get(CommandKeys.AGENT).ifPresent(agent -> addProcess(plan, agent, facts));
    return facts;
  }

  private static void addProcess(Plan plan, Value agent, Facts facts) {
    String address = plan.hostedWith(agent).get(0).address().map(Value::text).orElse("");
    facts.add("this process", Html.clip(address, LONGEST_TEXT));
    facts.add("TLS", plan.job().filter(JobFile::hasTls).isPresent() ? "on" : "off");
  }

  /** Returns those, and what the agents chose or found. */
  static Facts settings(Plan plan, Result result) {
    Answer answer = result.answer();
    Facts facts = settings(plan);
    if (answer.step().isPresent()) {
      facts.add("step used", Figures.digits(answer.step().getAsDouble(), 6));
      facts.add("rescaled", answer.scaled() ? "yes" : "no");
    }
    answer.spectrumOfA().ifPresent(A -> add("A", A, facts));
    if (!result.layout().identityB()) {
      answer.spectrumOfB().ifPresent(B -> add("B", B, facts));
    }
    facts.add("kernels", answer.kernels());
    return facts;
  }

  private static void add(String matrix, Spectrum spectrum, Facts facts) {
    facts.add("rank of " + matrix, Figures.count(spectrum.rank()));
    facts.add("condition of " + matrix, Figures.digits(spectrum.condition(), 3));
  }

  private static Html hashesOfPlans(List<Plan> plans) {
    List<Path> files = plans.stream().flatMap(plan -> files(plan).stream()).distinct().toList();
    return hashes(files, plans.get(0).job().map(job -> job.folder()).orElse(Path.of("")));
  }

  private static Html hashes(List<Path> files, Path home) {
    Facts facts = new Facts();
    List<String> names = names(files.subList(0, Math.min(files.size(), MOST_FILES)), home);
    for (int k = 0; k < names.size(); k++) {
      facts.add("SHA-256 of " + names.get(k), Html.of("<code>{}</code>", sha256(files.get(k))));
    }
    String which = files.size() > MOST_FILES ? "the first " + MOST_FILES + " of " : "";
    return files.size() <= OPEN_FILES
        ? facts.html("files")
        : Page.folded(
            "Hashes of " + which + Figures.count(files.size(), "file"), facts.html("files"));
  }

  /** A page may be mailed, so absolute paths lose the folders that they have in common. */
  private static List<String> names(List<Path> files, Path home) {
    List<Path> paths = files.stream().map(file -> below(home, file)).toList();
    List<Path> absolute = paths.stream().filter(Path::isAbsolute).toList();
    Path common =
        absolute.stream()
            .limit(1)
            .flatMap(first -> Stream.iterate(first.getParent(), Objects::nonNull, Path::getParent))
            .filter(folder -> absolute.stream().allMatch(path -> path.startsWith(folder)))
            .findFirst()
            .orElse(home);
    return ShortNames.all(paths.stream().map(path -> below(common, path).toString()).toList());
  }

  private static Path below(Path folder, Path file) {
    return file.startsWith(folder) ? folder.relativize(file) : file;
  }

  private static List<Path> files(Plan plan) {
    Options options = plan.options();
    List<Path> files = new ArrayList<>();
    plan.job().ifPresent(job -> files.add(job.file()));
    GraphFiles.namedIn(options).forEach(graph -> files.add(graph.file()));
    if (plan.settings().init() instanceof FlowState) {
      options.path(Key.INIT).ifPresent(files::add);
    }
    options.get(Key.REFERENCE).map(Value::file).ifPresent(files::add);
    List<AgentEntry> own =
        options.get(CommandKeys.AGENT).map(plan::hostedWith).orElse(plan.agents());
    files.addAll(plan.matrixFiles(own));
    return files;
  }

  /** Leaves a pipe alone, since what is read from it here would be lost to the run. */
  private static String sha256(Path file) {
    if (!Files.isRegularFile(file)) {
      return "unknown: not a regular file";
    }
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException | NoSuchAlgorithmException e) {
      return "unknown: it cannot be read";
    }
  }
}
