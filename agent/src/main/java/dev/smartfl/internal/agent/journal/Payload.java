package dev.smartfl.internal.agent.journal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Encodes the fields of one journal record. */
final class Payload extends ByteArrayOutputStream {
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

  Payload text(String text) {
    return bytes(text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8));
  }

  Payload bits(boolean[] flags) {
    byte[] packed = new byte[(flags.length + 7) / 8];
    for (int i = 0; i < flags.length; i++) {
      if (flags[i]) {
        packed[i / 8] |= (byte) (1 << (i % 8));
      }
    }
    return bytes(packed);
  }
}
