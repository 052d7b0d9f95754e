package dev.smartfl.internal.agent.journal;

/** The compiled class behind one that was loaded. Tools and other agents may have come between. */
public final class CompiledClass {
  /** This differs from the loaded class's name if a shading tool has moved the class. */
  public final String className;

  /** Its class root and its Java release as a path, or "" if no other class has its name. */
  public final String place;

  /** The CRC-32 of the file, or 0 if unknown. */
  final long checksum;

  public final byte[] bytes;

  public CompiledClass(String className, String place, long checksum, byte[] bytes) {
    this.className = className;
    this.place = place;
    this.checksum = checksum;
    this.bytes = bytes;
  }
}
