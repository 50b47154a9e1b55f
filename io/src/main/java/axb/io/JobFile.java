package axb.io;

import axb.algorithms.InputException;
import axb.io.internal.hocon.Hocon;
import axb.io.internal.hocon.Spelling;
import axb.io.internal.input.CsvSettings;
import axb.runtime.SiteCertificate;
import axb.runtime.SiteKey;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A job file, with its keys checked. */
public final class JobFile {

  private static final List<String> AGENT_KEYS =
      Stream.concat(
              Stream.of("address", "bind", "certificate", "name", "csv", "data"),
              Key.MATRICES.stream().map(Key::toString))
          .toList();

  private final Path file;
  private final Options options;
  private final List<AgentEntry> agents;
  private final Optional<Config> tls;
  private final boolean insecure;
  private final List<String> warnings;

  JobFile(
      Path file,
      Options options,
      List<AgentEntry> agents,
      Optional<Config> tls,
      boolean insecure,
      List<String> warnings) {
    this.file = file;
    this.options = options;
    this.agents = agents;
    this.tls = tls;
    this.insecure = insecure;
    this.warnings = warnings;
  }

  public Path file() {
    return file;
  }

  /** Returns its keys, apart from the list of agents and the connection. */
  public Options options() {
    return options;
  }

  /** Returns its list of agents, which is empty if it names whole matrices. */
  public List<AgentEntry> agents() {
    return agents;
  }

  /**
   * Returns the agent with this number or name. A number in the list's range always means the place
   * in the list, since a graph file may name its nodes by other numbers.
   */
  public AgentEntry agent(Value agent) {
    return AgentNames.find(this, agent);
  }

  /** Returns the agent that {@code --agent} names, and the others at its address. */
  public List<AgentEntry> hostedWith(Value agent) {
    AgentEntry named = agent(agent);
    Optional<String> address = named.address().map(Value::text);
    return address.isEmpty()
        ? List.of(named)
        : agents.stream()
            .filter(other -> other.address().map(Value::text).equals(address))
            .toList();
  }

  /** Returns whether it allows plain TCP beyond loopback. */
  public boolean insecure() {
    return insecure;
  }

  /** Returns what its text has, but HOCON leaves out. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Reads a job file, but no file that it names. A fault is an {@link InputException} with its
   * line.
   */
  public static JobFile read(Path file) {
    Reader reader = new Reader(file);
    Options options = Options.NONE;
    List<AgentEntry> agents = List.of();
    Optional<Config> tls = Optional.empty();
    boolean insecure = false;
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, ConfigValue> entry :
        new TreeMap<>(Hocon.parse(file, warnings::add).root()).entrySet()) {
      String name = entry.getKey();
      ConfigValue value = entry.getValue();
      if (name.equals("agents") && value instanceof ConfigList list) {
        agents = reader.agents(list);
      } else if (name.equals("tls")) {
        tls = Optional.of(reader.block(name, value).toConfig());
      } else if (name.equals("insecure")) {
        insecure = reader.value(name, value).flag();
      } else {
        Key key = Key.inJobFile(name).orElseThrow(() -> reader.unknown(name, value, topKeys()));
        options = reader.add(options, key, value);
      }
    }
    return new JobFile(file, options, agents, tls, insecure, List.copyOf(warnings));
  }

  /** Returns the same job with other options. */
  public JobFile with(Options others) {
    return new JobFile(file, others, agents, tls, insecure, warnings);
  }

  /** Returns the folder that the job's relative paths start from. */
  public Path folder() {
    return folderOf(file);
  }

  public boolean hasTls() {
    return tls.isPresent();
  }

  /** Returns its {@code tls} block, which is checked only now, since only a cluster needs it. */
  public Optional<TlsBlock> tls() {
    return tls.map(block -> TlsBlock.read(block, this));
  }

  public boolean hasCertificates() {
    return agents.stream().anyMatch(agent -> agent.certificate().isPresent());
  }

  /** Reads the certificate of each agent, in order. The list is empty if the job names none. */
  public List<SiteCertificate> certificates() {
    return JobCertificates.read(this);
  }

  /** Returns where the site of this certificate keeps its key, which is beside the job. */
  public Path keyFile(SiteCertificate site) {
    return SiteKey.file(folder(), site.name());
  }

  /** Reads the file's text again, for a program that edits it. */
  public String text() {
    return Hocon.text(file);
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), file.getFileSystem().getPath(""));
  }

  private static List<String> topKeys() {
    return Stream.concat(Key.IN_JOBS.stream().map(Key::toString), Stream.of("tls", "insecure"))
        .toList();
  }

  private record Reader(Path file) {
    List<AgentEntry> agents(ConfigList list) {
      if (list.isEmpty()) {
        throw new InputException(place("agents", list) + ": the list is empty");
      }
      List<AgentEntry> agents = new ArrayList<>();
      for (ConfigValue entry : list) {
        agents.add(agent(agents.size() + 1, block("agent " + (agents.size() + 1), entry)));
      }
      return List.copyOf(agents);
    }

    private AgentEntry agent(int id, ConfigObject entry) {
      Options files = Options.NONE;
      for (Map.Entry<String, ConfigValue> field : new TreeMap<>(entry).entrySet()) {
        if (!AGENT_KEYS.contains(field.getKey())) {
          throw unknown(field.getKey(), field.getValue(), AGENT_KEYS);
        }
        Optional<Key> key =
            field.getKey().equals(Key.DATA.toString())
                ? Optional.of(Key.DATA)
                : Key.inJobFile(field.getKey());
        files = key.isPresent() ? add(files, key.get(), field.getValue()) : files;
      }
      String name = optional(entry, "name").map(Value::text).orElse("");
      return new AgentEntry(
          id,
          name,
          optional(entry, "address"),
          optional(entry, "bind"),
          optional(entry, "certificate"),
          files);
    }

    private Optional<Value> optional(ConfigObject entry, String name) {
      return Optional.ofNullable(entry.get(name)).map(value -> value(name, value));
    }

    /** A repeatable option or one with commas may be a list, and the parameters may be a block. */
    Options add(Options options, Key key, ConfigValue value) {
      Options more = options;
      if (key == Key.PARAM && value instanceof ConfigObject block) {
        for (Map.Entry<String, ConfigValue> field : new TreeMap<>(block).entrySet()) {
          Value given = joined("param", field.getValue());
          more =
              more.with(
                  key, new Value(field.getKey() + "=" + given.text(), given.base(), given.place()));
        }
        return more;
      }
      if (!key.isRepeatable()) {
        boolean listable =
            List.of(Key.METHOD, Key.SWITCH, Key.RANDOM).contains(key)
                || (key.declaration().isSweepable() && !key.isFlag());
        String name = key.toString();
        return more.with(key, checked(key, listable ? joined(name, value) : value(name, value)));
      }
      for (ConfigValue each : value instanceof ConfigList list ? list : List.of(value)) {
        more = more.with(key, checked(key, value(key.toString(), each)));
      }
      return more;
    }

    /** A comparison's list becomes the text that the command line has for it. */
    private Value joined(String name, ConfigValue value) {
      if (value instanceof ConfigList list) {
        List<String> items = list.stream().map(item -> value(name, item).text()).toList();
        return new Value(String.join(",", items), folderOf(file), place(name, value));
      }
      return value(name, value);
    }

    /** Refuses now, with its line, what would otherwise be read late or never. */
    private static Value checked(Key key, Value value) {
      if (key.isFlag()) {
        value.flag();
      } else if (key == Key.CSV) {
        value.as(text -> CsvSettings.parse(List.of(text)));
      }
      return value;
    }

    Value value(String name, ConfigValue value) {
      ConfigValueType type = value.valueType();
      if (type == ConfigValueType.OBJECT
          || type == ConfigValueType.LIST
          || type == ConfigValueType.NULL) {
        String example = name.equals("csv") ? " such as \"F:decimal=,\", or a list of them" : "";
        throw new InputException(place(name, value) + ": must be a single value" + example);
      }
      return new Value(value.atKey("v").getString("v"), folderOf(file), place(name, value));
    }

    ConfigObject block(String name, ConfigValue value) {
      if (value instanceof ConfigObject block) {
        return block;
      }
      throw new InputException(place(name, value) + ": must be a block in braces");
    }

    InputException unknown(String name, ConfigValue value, List<String> known) {
      return new InputException(
          place("unknown key '" + name + "'", value)
              + "; did you mean '"
              + Spelling.nearest(name, known)
              + "'?");
    }

    private String place(String name, ConfigValue value) {
      int line = value.origin().lineNumber();
      return file + (line > 0 ? ", line " + line : "") + ": " + name;
    }
  }
}
