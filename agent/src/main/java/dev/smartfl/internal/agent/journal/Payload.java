package dev.smartfl.internal.agent.journal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Encodes the fields of one journal record. */
final class Payload extends ByteArrayOutputStream {
  /** This override takes no lock, which would cost more than writing the byte. */
  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized")
  public void write(int value) {
    if (count == buf.length) {
      buf = Arrays.copyOf(buf, 4 * count);
    }
    buf[count++] = (byte) value;
  }

  Payload number(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      write((int) rest | 0x80);
    }
    write((int) rest);
    return this;
  }

  Payload bytes(byte[] bytes) {
    number(bytes.length);
    write(bytes, 0, bytes.length);
    return this;
  }

  Payload text(@Nullable String text) {
    return bytes(text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8));
  }

  Payload bits(boolean[] flags) {
    number((flags.length + 7) / 8);
    for (int start = 0; start < flags.length; start += 8) {
      int packed = 0;
      for (int i = start; i < Math.min(start + 8, flags.length); i++) {
        packed |= flags[i] ? 1 << (i - start) : 0;
      }
      write(packed);
    }
    return this;
  }
}
