package axb.algorithms.internal.engine;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.Structure;
import axb.algorithms.internal.method.auto.AutoMethod;
import axb.algorithms.internal.method.flow.FlowMethod;
import axb.algorithms.internal.method.flow.HandOver;
import axb.algorithms.internal.method.qr.GrowthCurve;
import axb.algorithms.internal.method.qr.QrMethod;
import axb.algorithms.plugin.Algorithm;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Iteration;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the methods, flows and iterations that axb's class loader or the calling thread's can see.
 */
public final class Methods {
  /** A plug-in written for version 0.1.0 may have one of these names, and then keeps it. */
  private static final Set<String> NEW_NAMES = Set.of("auto", "apg", "admm", "extra", "tracking");

  /** axb's own class path is searched once, since that would weigh on every small run. */
  private static final ClassValue<List<? extends ServiceLoader.Provider<?>>> OWN_PROVIDERS =
      new ClassValue<>() {
        @Override
        protected List<? extends ServiceLoader.Provider<?>> computeValue(Class<?> service) {
          return ServiceLoader.load(service, service.getClassLoader()).stream().toList();
        }
      };

  private Methods() {}

  /** Returns every method by its name, in any letter case. */
  public static Map<String, Method> all() {
    List<Method> methods = new ArrayList<>();
    try {
      boolean ofThread = threadSeesThisCopy();
      methods.addAll(providers(Method.class, ofThread));
      methods.addAll(families(providers(Flow.class, ofThread)));
      // A plug-in's iteration replaces the built-in one of its name, and does not join it.
      providers(Iteration.class, ofThread).stream()
          .collect(Collectors.partitioningBy(Methods::isBuiltIn))
          .values()
          .forEach(iterations -> methods.addAll(families(iterations)));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a plug-in cannot be loaded: " + e.getMessage(), e);
    }

    Map<String, Method> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Method method : methods) {
      Method other = byName.get(method.name());
      if (other == null || isNewBuiltIn(other)) {
        byName.put(method.name(), method);
      } else if (!isNewBuiltIn(method)) {
        throw new InputException("two plug-ins are named '" + method.name() + "'");
      }
    }
    return byName;
  }

  private static List<FlowMethod> families(List<? extends Algorithm> algorithms) {
    Map<String, List<Algorithm>> byName = new TreeMap<>();
    algorithms.forEach(
        each -> byName.computeIfAbsent(each.name(), name -> new ArrayList<>()).add(each));
    return byName.entrySet().stream()
        .map(family -> new FlowMethod(family.getKey(), family.getValue()))
        .toList();
  }

  private static <T> List<T> providers(Class<T> service, boolean ofThread) {
    Set<Class<?>> seen = new HashSet<>();
    return Stream.concat(
            OWN_PROVIDERS.get(service).stream(),
            ofThread ? ServiceLoader.load(service).stream() : Stream.empty())
        .filter(provider -> seen.add(provider.type()))
        .map(provider -> service.cast(provider.get()))
        .toList();
  }

  /** The thread's loader may hold another copy of axb, whose providers cannot fit. */
  private static boolean threadSeesThisCopy() {
    try {
      ServiceLoader.load(SameCopy.class).forEach(Objects::requireNonNull);
      return true;
    } catch (ServiceConfigurationError foreign) {
      return false;
    }
  }

  /**
   * Returns whether a method is known to leave shared matrices alone. That covers the flows of
   * plug-ins too, which never get hold of a message.
   */
  static boolean isBuiltIn(Object method) {
    return method.getClass().getName().startsWith("axb.algorithms.internal.");
  }

  private static boolean isNewBuiltIn(Method method) {
    return NEW_NAMES.contains(method.name())
        && isBuiltIn(method instanceof FlowMethod family ? family.flows().get(0) : method);
  }

  /** Returns the method that does the work, which for {@code auto} is its choice. */
  static Method chosen(Method method, Layout layout, Settings settings) {
    return method instanceof AutoMethod auto ? auto.choice(layout, settings) : method;
  }

  /** Returns what a user should know before a job runs with this method. */
  public static List<String> notes(Method method, Layout layout, Graph graph, Settings settings) {
    List<String> notes = new ArrayList<>(method.notes(layout, graph, settings));
    if (NEW_NAMES.contains(method.name().toLowerCase(Locale.ROOT)) && !isNewBuiltIn(method)) {
      notes.add(
          0,
          "The plug-in '" + method.name() + "' runs in place of the built-in method of that name.");
    }
    if (settings.get(StandardOptions.ERRORS)) {
      notes.addAll(GrowthCurve.notes(layout, method instanceof QrMethod));
    }
    return notes;
  }

  /** Returns the method of this name. */
  public static Method named(String name) {
    Map<String, Method> all = all();
    Method method = all.get(name);
    if (method == null) {
      throw new InputException("'" + name + "' is not a method; choose from " + all.keySet());
    }
    return method;
  }

  /**
   * Returns the method that the settings name, if their parameters and structure suit it. Where
   * they name none and ask for what no flow can do, it is {@code auto}, or with masks {@code qr}.
   */
  public static Method of(Settings settings) {
    boolean beyondFlows =
        settings.penalty().choosesRidge() || settings.get(StandardOptions.MASK_MISSING);
    String unnamed =
        settings.get(StandardOptions.MASKED) ? "qr" : beyondFlows ? "auto" : settings.method();
    return of(named(HandOver.choosesMethod(settings) ? settings.method() : unnamed), settings);
  }

  /** Returns this method, if the parameters and structure of the settings suit it. */
  public static Method of(Method method, Settings settings) {
    settings.withMethod(method.name()).checkParameters(method.parameters());
    if (!method.supports(settings.structure())) {
      throw new InputException(
          "the method '%s' does not solve in %s, only in %s"
              .formatted(
                  method.name(),
                  settings.structure(),
                  Arrays.stream(Structure.values()).filter(method::supports).toList()));
    }
    return method;
  }
}
