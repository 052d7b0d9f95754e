package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.SmartflException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Locates faults in the tests that the rest of the command runs, as in "mvn smartfl:watch verify".
 */
@Mojo(name = "watch", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class WatchMojo extends MojoWithOptions {
  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  @SuppressWarnings("NullAway.Init") // Maven sets it.
  private MavenSession session;

  @Override
  public void execute() throws MojoFailureException {
    try {
      MavenOptions.read(session, session.getCurrentProject());
    } catch (SmartflException e) {
      throw new MojoFailureException(e.getMessage());
    }
    BuildWatcher.installOnRequest(session);
  }
}
