package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.boundary.Adapter;
import dev.smartfl.internal.agent.boundary.Hook;
import dev.smartfl.internal.agent.boundary.Tests;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.notification.Failure;

/** JUnit 4, with any runner. */
public final class JUnit4Adapter implements Adapter {
  @Override
  public void on(Hook hook, Object receiver, Object first, Object second) {
    if (hook == Hook.JUNIT4_STARTED) {
      Tests.started(idOf((Description) first), this);
    } else if (hook == Hook.JUNIT4_FAILED) {
      Failure failure = (Failure) first;
      Tests.failed(idOf(failure.getDescription()), this, failure.getException());
    } else if (hook == Hook.JUNIT4_SKIPPED) {
      Tests.skipped(idOf(((Failure) first).getDescription()));
    } else {
      Tests.finished(idOf((Description) first));
    }
  }

  private static TestId idOf(Description description) {
    return JUnitNames.parse(Framework.JUNIT4, description.getDisplayName());
  }

  @Override
  public void run(List<TestId> tests, Map<String, String> configuration)
      throws ClassNotFoundException {
    for (Map.Entry<String, Set<String>> entry : JUnitNames.selectorsByClass(tests).entrySet()) {
      Request request = Request.aClass(JUnitNames.load(entry.getKey()));
      boolean wholeClass = entry.getValue().contains(entry.getKey());
      new JUnitCore().run(wholeClass ? request : request.filterWith(new Only(entry.getValue())));
    }
  }

  private static final class Only extends Filter {
    private final Set<String> selectors;

    Only(Set<String> selectors) {
      this.selectors = selectors;
    }

    @Override
    public boolean shouldRun(Description description) {
      return selectors.contains(description.getDisplayName())
          || description.getChildren().stream().anyMatch(this::shouldRun);
    }

    @Override
    public String describe() {
      return selectors.toString();
    }
  }
}
