package dev.smartfl.internal.maven;

import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;

/** Watches every build of a project that declares the plugin as an extension. */
@Named("smartfl")
@Singleton
public final class AlwaysOnExtension extends AbstractMavenLifecycleParticipant {
  @Override
  public void afterProjectsRead(MavenSession session) {
    BuildWatcher.install(session);
  }
}
