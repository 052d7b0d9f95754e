import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.instrument.Verification;
import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Counts the classes of some jars that the JVM rejects once they have probes. */
public final class VerifyJars {
  private static final String ROW = "%-40s %-15s %9s %9s %11s%n";

  private VerifyJars() {}

  public static void main(String[] args) throws IOException {
    List<String> words = new ArrayList<>(List.of(args));
    List<File> libraries = List.of();
    if (words.size() > 1 && words.get(0).equals("--libraries")) {
      libraries = jars(words.get(1));
      words.subList(0, 2).clear();
    }
    if (words.isEmpty() || words.get(0).startsWith("-")) {
      stop("Usage: verify [--libraries JAR[:JAR...]] JAR[:JAR...]...");
    }
    boolean allPass = true;
    System.out.printf(ROW, "jars", "probes", "verified", "rejected", "unlinkable");
    for (Probes probes : List.of(new CoverageProbes(), new TraceProbes())) {
      allPass &= verify(words, libraries, probes);
    }
    System.exit(allPass ? 0 : 1);
  }

  private static boolean verify(List<String> groups, List<File> libraries, Probes probes)
      throws IOException {
    String kind = probes.getClass().getSimpleName();
    int verified = 0;
    int rejected = 0;
    int unlinkable = 0;
    for (String group : groups) {
      List<File> jars = jars(group);
      File journal = File.createTempFile("smartfl-journal", null);
      journal.deleteOnExit();
      Verification result = Verification.of(jars, libraries, probes, journal);
      String name = jars.get(0).getName() + (jars.size() > 1 ? " +" + (jars.size() - 1) : "");
      System.out.printf(
          ROW, name, kind, result.verified, result.rejected.size(), result.unlinkable.size());
      result.rejected.forEach(problem -> System.err.println("rejected: " + problem));
      result.unlinkable.forEach(problem -> System.err.println("unlinkable: " + problem));
      verified += result.verified;
      rejected += result.rejected.size();
      unlinkable += result.unlinkable.size();
    }
    System.out.printf(ROW, "total", kind, verified, rejected, unlinkable);
    return rejected == 0;
  }

  private static List<File> jars(String path) {
    List<File> jars = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      if (!new File(entry).isFile()) {
        stop("'" + entry + "' is not a file. Name jars.");
      }
      jars.add(new File(entry));
    }
    return jars;
  }

  private static void stop(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
