package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.framework.VintageIds;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs chosen tests on the JUnit Platform. */
final class PlatformRerun {
  private static final String SESSION_LISTENERS =
      "META-INF/services/org.junit.platform.launcher.LauncherSessionListener";

  private final TestJvm jvm;
  private final PlatformIds ids;
  private volatile @Nullable Launcher launcher;

  PlatformRerun(TestJvm jvm, PlatformIds ids) {
    this.jvm = jvm;
    this.ids = ids;
  }

  void run(List<TestId> tests) {
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    Selection selection = new Selection(tests);
    for (String uniqueId : selection.uniqueIds) {
      request.selectors(DiscoverySelectors.selectUniqueId(uniqueId));
    }
    request.filters(selection);
    request.configurationParameters(jvm.config.group(FrameworkConfig.PLATFORM_PARAMETERS));
    request.configurationParameter("junit.jupiter.execution.parallel.enabled", "false");
    request.configurationParameter("junit.vintage.execution.parallel.enabled", "false");
    request.configurationParameter("cucumber.execution.parallel.enabled", "false");
    // One selector that no longer resolves must not stop the others.
    request.configurationParameter("junit.platform.discovery.listener.default", "logging");
    if (launcher == null) {
      launcher = newLauncher();
    }
    List<TestExecutionListener> listeners =
        jvm.listeners.create(Framework.PLATFORM, TestExecutionListener.class);
    launcher.execute(request.build(), listeners.toArray(new TestExecutionListener[0]));
  }

  private Launcher newLauncher() {
    LauncherConfig config =
        LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false).build();
    try {
      return ClassLoader.getSystemResource(SESSION_LISTENERS) == null
          ? LauncherFactory.create(config)
          : openSession(config);
    } catch (NoSuchMethodError beforePlatform18) {
      return LauncherFactory.create(config);
    }
  }

  /** A build has one session for all its tests, so what a listener starts is started once. */
  private Launcher openSession(LauncherConfig config) {
    LauncherSession session = LauncherFactory.openSession(config);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread("smartfl-session") {
              @Override
              public void run() {
                launcher = null;
                session.close();
              }
            });
    return session.getLauncher();
  }

  /** Selects the requested tests, and the allowed members of a container that failed as a whole. */
  private final class Selection implements PostDiscoveryFilter {
    final Set<String> uniqueIds = new LinkedHashSet<>();
    private final NavigableSet<String> selectors = new TreeSet<>();

    Selection(List<TestId> tests) {
      for (TestId test : tests) {
        uniqueIds.add(VintageIds.uniqueIdIn(test.selector));
        selectors.add(test.selector);
      }
    }

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
      return FilterResult.includedIf(isRequested(descriptor));
    }

    private boolean isRequested(TestDescriptor descriptor) {
      String own = ids.selectorOf(descriptor);
      String below = selectors.ceiling(own + "/");
      if (below != null && below.startsWith(own + "/")) {
        return true;
      }
      for (TestDescriptor d = descriptor; d != null; d = d.getParent().orElse(null)) {
        String outer = ids.selectorOf(d);
        // If a container's set-up failed before any test, none of its tests is allowed. The set-up
        // runs only if some test is selected, so all are, and the gate stops them.
        if (selectors.contains(outer)
            && (jvm.allowedTests.containsAnyAtOrBelow(own) || !holdsAllowed(d))) {
          return true;
        }
      }
      return false;
    }

    private boolean holdsAllowed(TestDescriptor container) {
      for (TestDescriptor member : container.getDescendants()) {
        if (jvm.allowedTests.containsAnyAtOrBelow(ids.selectorOf(member))) {
          return true;
        }
      }
      return false;
    }
  }
}
