import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import org.gradle.api.internal.StartParameterInternal;
import org.gradle.api.logging.configuration.ConsoleOutput;
import org.gradle.cli.CommandLineParser;
import org.gradle.initialization.*;
import org.gradle.initialization.layout.BuildLayoutFactory;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.LoggingManagerInternal;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.launcher.cli.converter.*;
import org.gradle.launcher.exec.*;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/**
 * Runs one build in this JVM: the gradle-api artifact has everything but the command-line entry
 * point.
 */
public class Launch {
  public static void main(String[] args) {
    int status = 1;
    try {
      status = run(args);
    } catch (Throwable t) {
      // Gradle has replaced System.err by now.
      t.printStackTrace(new PrintStream(new FileOutputStream(FileDescriptor.err), true));
    }
    System.exit(status);
  }

  static int run(String[] args) {
    var logging = LoggingServiceRegistry.newCommandLineProcessLogging();
    StartParameterInternal start = parse(args);
    var log = logging.getFactory(LoggingManagerInternal.class).create();
    log.setLevelInternal(start.getLogLevel());
    log.start();
    NativeServices.initializeOnDaemon(
        start.getGradleUserHomeDir(), NativeServices.NativeServicesMode.ENABLED);
    log.attachProcessConsole(ConsoleOutput.Plain);
    try (var state =
        new BuildProcessState(
            false,
            AgentStatus.disabled(),
            ClassPath.EMPTY,
            logging,
            NativeServices.getInstance())) {
      BuildActionResult result =
          state
              .getServices()
              .get(BuildExecutor.class)
              .execute(
                  new ExecuteBuildAction(start),
                  new DefaultBuildActionParameters(
                      System.getProperties(),
                      System.getenv(),
                      new File("").getAbsoluteFile(),
                      start.getLogLevel(),
                      false,
                      ClassPath.EMPTY),
                  new DefaultBuildRequestContext(
                      new DefaultBuildRequestMetaData(System.currentTimeMillis()),
                      new DefaultBuildCancellationToken(),
                      new NoOpBuildEventConsumer()));
      if (result.getException() != null && !(result.getException() instanceof ReportedException)) {
        throw result.getException();
      }
      return result.hasFailure() ? 1 : 0;
    } finally {
      log.stop();
    }
  }

  static StartParameterInternal parse(String[] args) {
    var parser = new CommandLineParser();
    var propertiesConverter = new InitialPropertiesConverter();
    var layoutConverter = new BuildLayoutConverter();
    var startConverter = new StartParameterConverter();
    propertiesConverter.configure(parser);
    layoutConverter.configure(parser);
    startConverter.configure(parser);
    parser.option("no-daemon");
    var line = parser.parse(args);
    var initial = propertiesConverter.convert(line);
    var layout = layoutConverter.convert(initial, line, null);
    var properties =
        new LayoutToPropertiesConverter(new BuildLayoutFactory()).convert(initial, layout);
    return startConverter.convert(line, layout, properties, new StartParameterInternal());
  }
}
