package dev.smartfl.miner;

import com.google.gson.Gson;
import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Runtimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.util.graph.visitor.PreorderNodeListGenerator;

/**
 * Fetches releases and the class paths of their tests, as their own POMs give them. Prints one JSON
 * object a release, which maps the coordinates of each jar that could be had to its file.
 */
public final class Needs {
  private final Context maven;
  private final DefaultRepositorySystemSession session;

  private Needs(Context maven) {
    this.maven = maven;
    session = new DefaultRepositorySystemSession(maven.repositorySystemSession());
    // Old POMs name repositories that are gone.
    session.setIgnoreArtifactDescriptorRepositories(true);
  }

  public static void main(String[] releases) {
    ContextOverrides settings = ContextOverrides.create().withUserSettings(true).build();
    try (Context maven = Runtimes.INSTANCE.getRuntime().create(settings)) {
      Needs needs = new Needs(maven);
      Arrays.stream(releases).parallel().forEach(needs::print);
    }
  }

  private void print(String release) {
    try {
      System.out.println(new Gson().toJson(Map.of("release", release, "jars", jarsOf(release))));
    } catch (RepositoryException e) {
      System.err.println(release + ": " + e.getMessage());
    }
  }

  private Map<String, String> jarsOf(String release) throws RepositoryException {
    Artifact main = new DefaultArtifact(release);
    List<Artifact> wanted = new ArrayList<>();
    for (String classifier : List.of("", "sources", "tests", "test-sources")) {
      wanted.add(
          new DefaultArtifact(
              main.getGroupId(), main.getArtifactId(), classifier, "jar", main.getVersion()));
    }
    wanted.addAll(dependenciesOf(main));
    Map<String, String> jars = new LinkedHashMap<>();
    for (Artifact artifact : wanted) {
      try {
        ArtifactRequest request = new ArtifactRequest(artifact, maven.remoteRepositories(), null);
        Artifact found = maven.repositorySystem().resolveArtifact(session, request).getArtifact();
        jars.put(coordinates(artifact), found.getFile().getPath());
      } catch (ArtifactResolutionException missing) {
        // The tests that need it will fail on the fixed release too, and so are left out.
      }
    }
    return jars;
  }

  private List<Artifact> dependenciesOf(Artifact release) throws RepositoryException {
    ArtifactDescriptorResult pom =
        maven
            .repositorySystem()
            .readArtifactDescriptor(
                session, new ArtifactDescriptorRequest(release, maven.remoteRepositories(), null));
    CollectRequest request =
        new CollectRequest(
            pom.getDependencies(), pom.getManagedDependencies(), maven.remoteRepositories());
    request.setRootArtifact(release);
    DependencyNode root;
    try {
      root = maven.repositorySystem().collectDependencies(session, request).getRoot();
    } catch (DependencyCollectionException partly) {
      root = partly.getResult().getRoot();
    }
    PreorderNodeListGenerator nodes = new PreorderNodeListGenerator();
    root.accept(nodes);
    return nodes.getArtifacts(true).stream().filter(a -> a.getExtension().equals("jar")).toList();
  }

  private static String coordinates(Artifact artifact) {
    String name =
        String.join(":", artifact.getGroupId(), artifact.getArtifactId(), artifact.getVersion());
    return artifact.getClassifier().isEmpty() ? name : name + ":" + artifact.getClassifier();
  }
}
