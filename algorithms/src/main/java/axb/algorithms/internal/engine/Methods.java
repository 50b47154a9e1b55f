package axb.algorithms.internal.engine;

import axb.algorithms.InputException;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.algorithms.internal.flow.FlowMethod;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Finds the methods and flows on the class path. */
public final class Methods {
  private Methods() {}

  /** Returns every method by its name, in any letter case. */
  public static Map<String, Method> all() {
    Map<String, List<Flow>> flows = new TreeMap<>();
    List<Method> methods = new ArrayList<>();
    try {
      for (Flow flow : ServiceLoader.load(Flow.class)) {
        flows.computeIfAbsent(flow.name(), name -> new ArrayList<>()).add(flow);
      }
      ServiceLoader.load(Method.class).forEach(methods::add);
    } catch (ServiceConfigurationError e) {
      throw new InputException("a plug-in cannot be loaded: " + e.getMessage(), e);
    }
    flows.forEach((name, family) -> methods.add(new FlowMethod(name, family)));
    Map<String, Method> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Method method : methods) {
      if (byName.put(method.name(), method) != null) {
        throw new InputException("two plug-ins are named '" + method.name() + "'");
      }
    }
    return byName;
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

  /** Returns the method that the settings name, if it can solve in their structure. */
  public static Method of(Settings settings) {
    Method method = named(settings.method());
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
