package dev.smartfl.internal.agent.protocol;

/**
 * The keys of the agent's settings and of launch records. A list's items are {@code key.0} and so
 * on.
 */
public final class Keys {
  // The driver gives these to the agent of the user's own run.

  /** The folder to record in. */
  public static final String FOLDER = "folder";

  /** The list of the main code's folders and jars. */
  public static final String CLASSES = "classes";

  /** The same for test code. */
  public static final String TEST_CLASSES = "testClasses";

  /** The list of the folders of generated sources. */
  public static final String GENERATED_SOURCES = "generatedSources";

  public static final String INCLUDES = "includes";
  public static final String EXCLUDES = "excludes";
  public static final String HANG_AFTER = "hangAfter";

  /** The folder for word of a test that hangs. */
  public static final String NOTICES = "notices";

  /** Where to send the environment variables. */
  public static final String INBOX = "inbox";

  /** The private folder for launch records. It is empty if there is none. */
  public static final String LAUNCH_FOLDER = "launchFolder";

  /** Where JVMs claim a launch record, so that equal launches keep only one. */
  public static final String LAUNCH_CLAIMS = "launchClaims";

  /** It makes checksums meaningless outside one recording. */
  public static final String SALT = "salt";

  /** It is the same for the recordings of one build. */
  public static final String SHARD = "shard";

  // The agent adds these in a launch record.

  public static final String JAVA_HOME = "javaHome";
  public static final String JAVA_VERSION = "javaVersion";
  public static final String WORKING_FOLDER = "workingFolder";
  public static final String MAIN_MODULE = "mainModule";

  /** Whether assertions were enabled for the tests. */
  public static final String ASSERTIONS = "assertions";

  /** The list of the JVM's arguments. */
  public static final String ARGUMENT = "argument";

  public static final String CLASS_PATH = "classPath";

  /** Whether the class path's first jar only names the others. */
  public static final String STARTS_WITH_MANIFEST_JAR = "startsWithManifestJar";

  /** The list of the checksums of environment variables. */
  public static final String VARIABLE = "variable";

  /** The prefix of each system property. */
  public static final String PROPERTY_PREFIX = "property.";

  /** The prefix of each part of the test framework's configuration. */
  public static final String CONDITION_PREFIX = "condition.";

  // The driver adds these for a rerun.

  /** Whether this JVM is one. */
  public static final String RERUN = "rerun";

  /** Whether it runs outside the sandbox. */
  public static final String UNCONFINED = "unconfined";

  /** The list of the folders in which tests may write. */
  public static final String PRIVATE_FOLDER = "privateFolder";

  /** The list of the folders that a later JVM could get a copy of. */
  public static final String COPYABLE = "copyable";

  /** The project's own folder, if the JVM runs in a copy. */
  public static final String PROJECT = "project";

  /** The folder of that copy. */
  public static final String PROJECT_COPY = "projectCopy";

  /** The list of what lies in the project and has no copy. */
  public static final String UNCOPIED = "uncopied";

  /** A list of pairs: a file, and the reverted file that replaces it. */
  public static final String STAND_IN = "standIn";

  /** Where to keep the private files' state for each experiment to start from. */
  public static final String CHECKPOINT = "checkpoint";

  /** Whether the user's test listeners are left out. */
  public static final String OMITS_LISTENERS = "omitsListeners";

  /** What to do when a test loads native code. */
  public static final String NATIVE_CODE = "nativeCode";

  public static final String VALUES = "values";

  /** When the user's own run started, in milliseconds. */
  public static final String TESTS_STARTED = "testsStarted";

  /** The prefix of the list of files for each level of privacy. */
  public static final String PRIVACY_PREFIX = "privacy.";

  /** The list of the folders that the build copies resources to. */
  public static final String CLASS_FOLDER = "classFolder";

  /** The list of the folders that it copies them from. */
  public static final String RESOURCE_FOLDER = "resourceFolder";

  /** The list of the source files that Git ignores. */
  public static final String IGNORED_SOURCE = "ignoredSource";

  private Keys() {}
}
