package dev.smartfl.internal.agent.secret;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;

/** A value with its name: an environment variable, a system property or an entry of a file. */
final class NamedValue {
  /** Shorter values turn up in text by chance. */
  static final int MIN_CREDENTIAL_LENGTH = 4;

  /** The name of a test that the user has asked for is no secret. */
  private static final List<String> CHOOSING_TESTS =
      Arrays.asList(
          "test", "it.test", "groups", "excludedGroups", "surefire.includes", "surefire.excludes");

  /** The JDK's own properties, and the variables that set the zone and the locale. */
  private static final String STANDARD =
      "(java|jdk|sun|std(in|out|err))\\..*|os\\.(name|arch|version)|(file|path|line)\\.separator"
          + "|(file|native)\\.encoding(\\.pkg)?|awt\\.toolkit|TZ|LANG|LANGUAGE|LC_[A-Z]+"
          + "|user\\.(dir|home|name|timezone|(language|country|region|script|variant)(\\..*)?)";

  /** The name is "" for a value that stands alone in its file or its line. */
  final String name;

  final String value;

  NamedValue(String name, String value) {
    this.name = name;
    this.value = value;
  }

  /** The environment variables and system properties as they are now. */
  static List<NamedValue> ofThisJvm() {
    List<NamedValue> found = new ArrayList<>();
    try {
      System.getenv().forEach((name, value) -> found.add(new NamedValue(name, value)));
      Properties properties = System.getProperties();
      for (String name : properties.stringPropertyNames()) {
        found.add(new NamedValue(name, properties.getProperty(name, "")));
      }
    } catch (SecurityException e) {
      // Then the tests cannot read them either.
    }
    found.removeIf(it -> CHOOSING_TESTS.contains(it.name) || it.name.startsWith("smartfl."));
    return found;
  }

  boolean isCredential() {
    boolean isShortOrNumeric = value.length() < MIN_CREDENTIAL_LENGTH || isNumber();
    return !value.isEmpty()
        && !Credentials.isSwitch(value)
        && (isShortOrNumeric
            ? Credentials.endsWithSecretLikeWord(name)
            : Credentials.isSecretLike(name));
  }

  boolean isNumber() {
    return Patterns.OF_A_NUMBER.matcher(value).matches();
  }

  boolean isStandard() {
    return Patterns.OF_STANDARD_NAMES.matcher(name).matches()
        && !Credentials.endsWithSecretLikeWord(name);
  }

  /** Whether it is a path or a class path, of which at least one entry exists. */
  boolean namesFiles() {
    for (String entry : value.split(File.pathSeparator, -1)) {
      File file = new File(entry);
      if (entry.length() > 1 && file.isAbsolute() && exists(file)) {
        return true;
      }
    }
    return false;
  }

  private static boolean exists(File file) {
    try {
      return file.exists();
    } catch (SecurityException e) {
      return false;
    }
  }

  /** A green build seldom needs these patterns, and then does not compile them. */
  private static final class Patterns {
    static final Pattern OF_STANDARD_NAMES = Pattern.compile(STANDARD);
    static final Pattern OF_A_NUMBER = Pattern.compile("[-+]?[0-9]{1,30}(\\.[0-9]+)?");
  }
}
