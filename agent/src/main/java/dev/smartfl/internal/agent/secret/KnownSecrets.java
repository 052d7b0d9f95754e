package dev.smartfl.internal.agent.secret;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the secret values that a rerun has met so far, and finds them again in other text. A
 * credential is a secret with a secret-like name or the shape of a token. Even a short one is found
 * inside other text.
 */
public final class KnownSecrets {
  /** Keeps the table within 8 MB of the tests' heap. Past it, only credentials are added. */
  private static final int MAX_SUBSTRINGS = 400_000;

  /** Each of these costs a search of its own in every string. */
  private static final int MAX_FRAGMENTS = 300;

  /** Past this, only credentials are added. */
  private static final int MAX_NUMBERS = 1000;

  private static final int MAX_ENCODED_LENGTH = 4096;

  /** A shorter number is a secret only under a secret-like name. */
  private static final int MIN_DIGITS = 7;

  /** Test data is full of entries such as {@code key=a}. */
  private static final int MIN_LENGTH_IN_DATA = 4;

  /** The user must be told what a test connected to, and this gives nothing away. */
  private static final Pattern LOOPBACK = Pattern.compile("(localhost|127\\.0\\.0\\.1):[0-9]{1,5}");

  private final Set<String> learned = new HashSet<>();
  private final SubstringIndex substrings = new SubstringIndex();

  /** Values that are too short for the substring index. Only a text that equals one is secret. */
  private final Set<String> shortValues = new HashSet<>();

  /** Short credentials and their encodings, in lower case. They are secret inside any text. */
  private final Set<String> fragments = new HashSet<>();

  private final Set<String> longCredentials = new HashSet<>();
  private volatile double[] numbers = new double[0];
  private volatile boolean hasCredentials;

  /** Takes in the environment variables and system properties that are new since the last call. */
  public void learnSettings() {
    learnSettings(NamedValue.ofThisJvm());
  }

  synchronized void learnSettings(List<NamedValue> settings) {
    Set<String> standardValues = null;
    for (NamedValue setting : settings) {
      if (learned.add(setting.name + "=" + setting.value) && !setting.isStandard()) {
        standardValues = standardValues == null ? standardValues(settings) : standardValues;
        boolean isKnownAnyway = standardValues.contains(setting.value) && !setting.isCredential();
        if (setting.name.equals("MAVEN_CMD_LINE_ARGS")) {
          // This variable names goals, modules and tests, and so shares substrings with much
          // ordinary text.
          FileEntries.in(setting.value).forEach(this::learnCredentials);
        } else if (!isKnownAnyway && !setting.namesFiles()) {
          learn(setting);
        }
      }
    }
  }

  private static Set<String> standardValues(List<NamedValue> settings) {
    Set<String> values = new HashSet<>();
    settings.stream().filter(NamedValue::isStandard).forEach(it -> values.add(it.value));
    return values;
  }

  /** Takes in the text of a file, as far as the file is private. */
  public synchronized void learnFile(String text, Privacy privacy) {
    Set<String> seen = new HashSet<>();
    for (NamedValue entry : FileEntries.in(text)) {
      if (!seen.add(entry.name + "=" + entry.value)) {
        continue;
      }
      if (privacy == Privacy.SECRET) {
        learn(entry);
      } else if (privacy == Privacy.CREDENTIALS && entry.value.length() >= MIN_LENGTH_IN_DATA) {
        learnCredentials(entry);
      }
    }
  }

  /** Takes in the string literals of a source file that Git ignores. */
  public synchronized void learnSource(String text) {
    for (String literal : FileEntries.literalsIn(text)) {
      if (literal.length() >= SubstringIndex.LENGTH) {
        addCredential(literal);
      }
    }
  }

  /** Takes in a literal of the code, if it holds a token whose shape tells who issued it. */
  public synchronized void learnLiteral(String literal) {
    if (literal.length() > 2 * SubstringIndex.LENGTH) {
      Credentials.issuedIn(literal).forEach(this::addCredential);
    }
  }

  private void learn(NamedValue setting) {
    String value = setting.value;
    learnCredentials(setting);
    if (setting.isNumber() && value.length() >= MIN_DIGITS && numbers.length < MAX_NUMBERS) {
      addNumber(value);
    }
    if (value.length() < 2 || Credentials.isSwitch(value) || substrings.size() > MAX_SUBSTRINGS) {
      return;
    }
    if (value.length() < SubstringIndex.LENGTH) {
      shortValues.add(value);
    } else {
      formsOf(value).forEach(substrings::addAll);
    }
  }

  private void learnCredentials(NamedValue setting) {
    if (setting.isCredential()) {
      addCredential(setting.value);
      if (setting.isNumber()) {
        addNumber(setting.value);
      }
    }
    Credentials.shapedIn(setting.value).forEach(this::addCredential);
  }

  private void addCredential(String value) {
    hasCredentials = true;
    if (value.length() >= SubstringIndex.LENGTH) {
      longCredentials.add(value);
    }
    for (String form : formsOf(value)) {
      if (form.length() >= SubstringIndex.LENGTH) {
        substrings.addAll(form);
      } else if (form.equals(value) || form.length() >= NamedValue.MIN_CREDENTIAL_LENGTH) {
        shortValues.add(form);
        if (fragments.size() < MAX_FRAGMENTS) {
          fragments.add(form.toLowerCase(Locale.ROOT));
        }
      }
    }
  }

  private static Iterable<String> formsOf(String value) {
    return value.length() > MAX_ENCODED_LENGTH ? Arrays.asList(value) : Encodings.of(value);
  }

  private void addNumber(String value) {
    double[] more = Arrays.copyOf(numbers, numbers.length + 1);
    more[numbers.length] = Double.parseDouble(value);
    Arrays.sort(more);
    numbers = more;
  }

  public boolean hasCredentials() {
    return hasCredentials;
  }

  public boolean includes(double number) {
    return Arrays.binarySearch(numbers, number) >= 0;
  }

  /** Whether a text is a secret, holds one, or shares eight characters in a row with one. */
  public synchronized boolean occurIn(String text) {
    return shortValues.contains(text)
        || substrings.find(text, 0) >= 0
        || (!fragments.isEmpty() && !fragmentsIn(text).isEmpty());
  }

  /**
   * Whether a text holds a whole credential. Only that counts for a literal in the code, which
   * shares words such as {@code localhost} with secrets and is none itself.
   */
  public synchronized boolean occurWholeIn(String text) {
    if (substrings.find(text, 0) >= 0) {
      for (String credential : longCredentials) {
        if (text.contains(credential)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Puts {@code ***} in place of whatever {@link #occurIn} would find. */
  public synchronized String mask(String text) {
    BitSet hidden = fragmentsIn(text);
    if (shortValues.contains(text)) {
      hidden.set(0, text.length());
    }
    for (int at = substrings.find(text, 0); at >= 0; at = substrings.find(text, at + 1)) {
      hidden.set(at, at + SubstringIndex.LENGTH);
    }
    for (Matcher address = LOOPBACK.matcher(text); address.find(); ) {
      hidden.clear(address.start(), address.end());
    }
    StringBuilder masked = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (!hidden.get(at)) {
        masked.append(text.charAt(at));
      } else if (at == 0 || !hidden.get(at - 1)) {
        masked.append("***");
      }
    }
    return masked.toString();
  }

  private BitSet fragmentsIn(String text) {
    BitSet found = new BitSet(0);
    String lower = text.toLowerCase(Locale.ROOT);
    for (String fragment : fragments) {
      for (int at = lower.indexOf(fragment); at >= 0; at = lower.indexOf(fragment, at + 1)) {
        int end = at + fragment.length();
        // The shortest fragments count only as whole words, so that 42 is not found in 1420.
        if (fragment.length() >= NamedValue.MIN_CREDENTIAL_LENGTH
            || !(isInWord(lower, at - 1) || isInWord(lower, end))) {
          found.set(at, end);
        }
      }
    }
    return found;
  }

  private static boolean isInWord(String text, int index) {
    return index >= 0 && index < text.length() && Character.isLetterOrDigit(text.charAt(index));
  }
}
