package dev.smartfl.internal.agent.journal;

import dev.smartfl.internal.agent.secret.Secrets;

/** Names a test to people, and to its framework. */
public final class TestId {
  public final Framework framework;
  public final String className;

  /** A name such as {@code appliesDiscount[2]}, or "" for a class that failed outside its tests. */
  public final String name;

  /** What the framework's adapter needs to run this test alone. */
  public final String selector;

  public TestId(Framework framework, String className, String name, String selector) {
    this.framework = framework;
    this.className = className;
    this.name = name;
    this.selector = selector;
  }

  /** The name with placeholders for secrets, since a row's name may quote its data. */
  public String maskedName() {
    int row = name.indexOf('[');
    return row < 0 ? name : name.substring(0, row) + Secrets.withPlaceholders(name.substring(row));
  }

  public String title() {
    return name.isEmpty() ? className : className + "#" + name;
  }
}
