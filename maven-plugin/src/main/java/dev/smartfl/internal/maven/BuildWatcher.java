package dev.smartfl.internal.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;

/**
 * Follows a build's events on behalf of a {@link MavenBuild}.
 *
 * <p>A goal bound after the tests would never be reached when they fail. Maven's execution listener
 * hears of every module and of the build's end, and a goal can join it as well as an extension.
 */
final class BuildWatcher implements InvocationHandler {
  // Kept in the session rather than in fields, as a build may load this plugin more than once.
  private static final String INSTALLED = "dev.smartfl.installed";
  private static final String REQUESTED = "dev.smartfl.requested";

  private final ExecutionListener mavensListener;
  private final SessionData data;
  private final MavenBuild build;

  private BuildWatcher(MavenSession session) {
    ExecutionListener listener = session.getRequest().getExecutionListener();
    mavensListener = listener == null ? new AbstractExecutionListener() : listener;
    data = session.getRepositorySession().getData();
    build = new MavenBuild(session);
  }

  /** Watches the rest of the build, and reports even if no test fails. */
  static void installOnRequest(MavenSession session) {
    session.getRepositorySession().getData().set(REQUESTED, true);
    install(session);
  }

  /** Watches the rest of the build, unless it is watched already. */
  static synchronized void install(MavenSession session) {
    if (!session.getRepositorySession().getData().set(INSTALLED, null, true)) {
      return;
    }
    MavenExecutionRequest request = session.getRequest();
    // A proxy also passes on the events that later versions of Maven add.
    request.setExecutionListener(
        (ExecutionListener)
            Proxy.newProxyInstance(
                ExecutionListener.class.getClassLoader(),
                new Class<?>[] {ExecutionListener.class},
                new BuildWatcher(session)));
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    Object result;
    try {
      result = method.invoke(mavensListener, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
    if (arguments != null && arguments[0] instanceof ExecutionEvent) {
      try {
        handle((ExecutionEvent) arguments[0]);
      } catch (RuntimeException | Error e) {
        // No fault of ours may change the build's verdict.
        Console.internalError(e);
      }
    }
    return result;
  }

  private void handle(ExecutionEvent event) {
    switch (event.getType()) {
      case MojoStarted:
        build.noteFolders(event.getProject());
        if (CompilerExecution.isOne(event.getMojoExecution())) {
          build.note(new CompilerExecution(event));
        } else if (TestExecution.startsTests(event.getMojoExecution())) {
          build.record(new TestExecution(event));
        }
        break;
      case MojoFailed:
        if (TestExecution.isOfTestPlugin(event.getMojoExecution())) {
          build.noteTestFailure();
        }
        break;
      case SessionEnded:
        build.report(data.get(REQUESTED) != null);
        break;
      default:
        break;
    }
  }
}
