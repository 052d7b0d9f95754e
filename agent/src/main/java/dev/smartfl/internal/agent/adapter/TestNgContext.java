package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.UserListeners;
import dev.smartfl.internal.agent.journal.Framework;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlInclude;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/**
 * The {@link FrameworkConfig} of one {@code <test>} of a TestNG suite. The first run notes it, and
 * a rerun rebuilds the {@code <test>} from it.
 */
final class TestNgContext {
  private static final String SET_UP_THAT_RAN = "testng.ran.";

  /** Each selector ends with this id. */
  final String id;

  private final String prefix;
  private final FrameworkConfig config;

  TestNgContext(FrameworkConfig config, String id) {
    this.config = config;
    this.id = id;
    this.prefix = "testng." + id + ".";
  }

  /** This may be called before TestNG has started the test, since a suite's set-up comes first. */
  static TestNgContext of(FrameworkConfig config, XmlTest test) {
    String identity =
        test.getSuite().getName()
            + "\n"
            + test.getName()
            + "\n"
            + new TreeMap<>(test.getAllParameters());
    TestNgContext context = new TestNgContext(config, config.checksumOf(identity));
    config.note(context.prefix + "name.suite", test.getSuite().getName());
    config.note(context.prefix + "name.test", test.getName());
    config.noteAll(context.prefix + "parameter.", test.getAllParameters());
    return context;
  }

  void note(ITestContext context, UserListeners userListeners) {
    XmlTest test = context.getCurrentXmlTest();
    noteList("groups.included", Arrays.asList(context.getIncludedGroups()));
    noteList("groups.excluded", Arrays.asList(context.getExcludedGroups()));
    for (Map.Entry<String, List<String>> group : test.getMetaGroups().entrySet()) {
      noteList("metaGroup." + group.getKey(), group.getValue());
    }
    for (XmlClass type : test.getXmlClasses()) {
      config.noteAll(prefix + type.getName() + "#parameter.", type.getLocalParameters());
      for (XmlInclude method : type.getIncludedMethods()) {
        String key = type.getName() + "#" + method.getName() + "#";
        config.noteAll(prefix + key + "parameter.", method.getLocalParameters());
        noteList(key + "rows", method.getInvocationNumbers());
      }
      noteListenersAndFactories(type.getSupportClass(), userListeners);
    }
  }

  /**
   * Both reach beyond their own class: its listeners are told of every class, and its factory may
   * make another class's instances.
   */
  private void noteListenersAndFactories(Class<?> type, UserListeners userListeners) {
    org.testng.annotations.Listeners listeners =
        type.getAnnotation(org.testng.annotations.Listeners.class);
    for (Class<?> listener : listeners == null ? new Class<?>[0] : listeners.value()) {
      userListeners.note(Framework.TESTNG, listener);
    }
    for (Method method : type.getMethods()) {
      if (method.isAnnotationPresent(org.testng.annotations.Factory.class)) {
        config.note(prefix + "helper." + type.getName(), type.getName());
      }
    }
  }

  private void noteList(String key, List<?> items) {
    if (!items.isEmpty()) {
      StringJoiner text = new StringJoiner("\n");
      for (Object item : items) {
        text.add(item.toString());
      }
      config.note(prefix + key, text.toString());
    }
  }

  /**
   * Notes a configuration method that ran. If it served more than its class, any rerun needs it.
   */
  void noteSetUp(ITestNGMethod method) {
    String name = nameOf(method.getConstructorOrMethod().getMethod());
    String type = method.getTestClass().getRealClass().getName();
    config.note(SET_UP_THAT_RAN + name, "");
    if (method.isBeforeSuiteConfiguration() || method.isAfterSuiteConfiguration()) {
      config.note(suitePrefix() + name, type);
    } else if (method.isBeforeTestConfiguration()
        || method.isAfterTestConfiguration()
        || method.isBeforeGroupsConfiguration()
        || method.isAfterGroupsConfiguration()) {
      config.note(prefix + "helper." + name, type);
    }
  }

  /**
   * The configuration methods that the first run ran. The build may have left others out by their
   * groups, in ways that only it knows.
   */
  Set<String> setUpThatRan() {
    return config.group(SET_UP_THAT_RAN).keySet();
  }

  static String nameOf(Method method) {
    return method.getDeclaringClass().getName() + "#" + method.getName();
  }

  private String suitePrefix() {
    return "testng.suite." + config.checksumOf(suiteName()) + ".";
  }

  String suiteName() {
    return value("name.suite");
  }

  /** Adds a {@code <test>} with some methods. An empty set stands for all methods of its class. */
  void addTo(XmlSuite suite, Map<String, Set<String>> methodsByClass) {
    XmlTest test = new XmlTest(suite);
    test.setName(value("name.test"));
    test.setParameters(config.group(prefix + "parameter."));
    test.setIncludedGroups(list("groups.included"));
    test.setExcludedGroups(list("groups.excluded"));
    for (String group : config.group(prefix + "metaGroup.").keySet()) {
      test.addMetaGroup(group, list("metaGroup." + group));
    }
    Set<String> classes = new LinkedHashSet<>(methodsByClass.keySet());
    classes.addAll(config.group(prefix + "helper.").values());
    classes.addAll(config.group(suitePrefix()).values());
    for (String name : classes) {
      XmlClass type = new XmlClass(name, test.getXmlClasses().size());
      type.setParameters(config.group(prefix + name + "#parameter."));
      for (String method : methodsByClass.getOrDefault(name, Collections.emptySet())) {
        type.getIncludedMethods().add(include(type, method));
      }
      test.getXmlClasses().add(type);
    }
  }

  private XmlInclude include(XmlClass type, String method) {
    String key = type.getName() + "#" + method + "#";
    List<Integer> rows = new ArrayList<>();
    for (String row : list(key + "rows")) {
      rows.add(Integer.valueOf(row));
    }
    XmlInclude include = new XmlInclude(method, rows, type.getIncludedMethods().size());
    include.getLocalParameters().putAll(config.group(prefix + key + "parameter."));
    include.setXmlClass(type);
    return include;
  }

  private String value(String key) {
    return config.group(prefix + key).getOrDefault("", "");
  }

  private List<String> list(String key) {
    String text = value(key);
    return new ArrayList<>(Arrays.asList(text.isEmpty() ? new String[0] : text.split("\n", -1)));
  }
}
