package dev.smartfl.internal.maven;

import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Runs the tests as "mvn test" does and, if any fail, names the lines that are probably at fault.
 * The report goes to target/smartfl in the root project.
 */
@Mojo(name = "locate", threadSafe = true)
@Execute(phase = LifecyclePhase.TEST, lifecycle = "smartfl")
public final class LocateMojo extends MojoWithOptions {
  @Override
  public void execute() {
    // Maven never gets here once a test has failed. The work is done by the watch goal, which
    // lifecycle.xml puts at the start of the forked lifecycle.
  }
}
