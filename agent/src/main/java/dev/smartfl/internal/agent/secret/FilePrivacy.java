package dev.smartfl.internal.agent.secret;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Tells how private a file is, from where it lies and from what Git says of that place. */
public final class FilePrivacy {
  /** The nearest folder above a file decides. A file below none of them is secret. */
  private final Map<String, Privacy> byPlace = new HashMap<>();

  private final Set<String> classFolders = new HashSet<>();
  private final List<File> resourceFolders = new ArrayList<>();
  private final long testsStartedMillis;
  private final UnaryOperator<String> original;

  /** Takes what turns a path in a rerun's copy of the project into the path of its original. */
  public FilePrivacy(long testsStartedMillis, UnaryOperator<String> original) {
    this.original = original;
    this.testsStartedMillis = testsStartedMillis;
  }

  /** Sets the privacy of a file, or of a folder with all that is in it. */
  public void set(File place, Privacy privacy) throws IOException {
    byPlace.put(placeOf(place), privacy);
  }

  /** Names a folder that the build copies resources to. */
  public void addClassFolder(File folder) throws IOException {
    classFolders.add(placeOf(folder));
  }

  /** Names a folder that the build may copy resources from. */
  public void addResourceFolder(File folder) {
    resourceFolders.add(folder);
  }

  Privacy of(File file) throws IOException {
    String place = placeOf(file);
    Privacy privacy = ofPlace(place);
    String classFolder = nearest(classFolders, place);
    if (privacy == Privacy.SECRET && file.lastModified() >= testsStartedMillis) {
      // The tests wrote it themselves.
      privacy = Privacy.CREDENTIALS;
    }
    if (classFolder != null && privacy != Privacy.PUBLIC) {
      String name = place.substring(classFolder.length() + 1);
      // Compilers and frameworks keep their lists of classes there.
      boolean isIndex = name.startsWith("META-INF");
      privacy = ofCopy(name, file.length(), isIndex ? Privacy.CREDENTIALS : privacy);
    }
    return privacy == Privacy.CREDENTIALS && isNamedLikeASecret(file) ? Privacy.SECRET : privacy;
  }

  /** A jar that the project's own build made holds copies, as a class folder does. */
  Privacy ofEntry(File jar, String name, long length) throws IOException {
    String known = nearest(byPlace.keySet(), placeOf(jar));
    boolean isBuilt = known != null && byPlace.get(known) != Privacy.PUBLIC;
    return isBuilt && !name.endsWith("MANIFEST.MF")
        ? ofCopy(name, length, Privacy.CREDENTIALS)
        : Privacy.PUBLIC;
  }

  /**
   * A copy is as private as its original. A copy of another length was filtered by the build, which
   * may have put credentials in it.
   */
  private Privacy ofCopy(String name, long length, Privacy withoutOriginal) throws IOException {
    Privacy sameLength = null;
    Privacy otherLength = null;
    for (File folder : resourceFolders) {
      File source = new File(folder, name);
      if (source.isFile() && nearest(classFolders, placeOf(source)) == null) {
        Privacy privacy = ofPlace(placeOf(source));
        if (source.length() == length) {
          sameLength = stricter(sameLength, privacy);
        } else {
          otherLength = stricter(otherLength, stricter(Privacy.CREDENTIALS, privacy));
        }
      }
    }
    if (sameLength != null) {
      return sameLength;
    }
    return otherLength == null ? withoutOriginal : otherLength;
  }

  private static Privacy stricter(@Nullable Privacy one, Privacy other) {
    return one != null && one.compareTo(other) > 0 ? one : other;
  }

  private Privacy ofPlace(String place) {
    return byPlace.getOrDefault(nearest(byPlace.keySet(), place), Privacy.SECRET);
  }

  /** A place stays a string, since a rerun points each new {@link File} back at the copy. */
  private String placeOf(File file) throws IOException {
    return original.apply(file.getCanonicalPath());
  }

  /** The place itself or the nearest folder above it that is among some places, or null. */
  private static @Nullable String nearest(Set<String> places, String place) {
    for (int end = place.length(); end > 0; end = place.lastIndexOf(File.separatorChar, end - 1)) {
      if (places.contains(place.substring(0, end))) {
        return place.substring(0, end);
      }
    }
    return null;
  }

  /** This also covers a project without Git, and a file that nobody has told Git to ignore yet. */
  private static boolean isNamedLikeASecret(File file) {
    String name = file.getName();
    return name.startsWith(".")
        || name.matches("(?i).*\\.(env|pem|p12|pfx|jks|keystore)")
        || Credentials.isSecretLike(name);
  }
}
