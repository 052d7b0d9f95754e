package dev.smartfl.internal.agent.secret;

import java.io.UnsupportedEncodingException;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.Set;

/** The forms in which a library that is not traced may hand a value on. */
final class Encodings {
  private Encodings() {}

  /** Returns the value and its encodings. Letter case is left to the comparison. */
  static Set<String> of(String value) {
    Set<String> forms = new LinkedHashSet<>();
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    forms.add(value);
    forms.add(new String(bytes, StandardCharsets.ISO_8859_1));
    forms.add(asInJson(value));
    forms.add(asInJson(value).replace("/", "\\/"));
    forms.add(hexadecimal(bytes));
    addBase64(bytes, forms);
    try {
      String encoded = URLEncoder.encode(value, "UTF-8");
      forms.add(encoded);
      forms.add(encoded.replace("+", "%20"));
      forms.add(URLDecoder.decode(value, "UTF-8"));
    } catch (UnsupportedEncodingException | IllegalArgumentException e) {
      // A value with a stray percent sign has no decoded form.
    }
    if (value.matches("[A-Za-z0-9+/]{10,}={0,2}")) {
      addDecodedBase64(value, forms);
    }
    return forms;
  }

  /**
   * Base64 encodes three bytes at a time, so a value has three forms, depending on how many bytes
   * precede it. Each form leaves out the characters that also depend on the bytes around it.
   */
  private static void addBase64(byte[] bytes, Set<String> forms) {
    for (int before = 0; before < 3; before++) {
      byte[] shifted = new byte[before + bytes.length];
      System.arraycopy(bytes, 0, shifted, before, bytes.length);
      int start = (before * 8 + 5) / 6;
      int end = Math.max(start, shifted.length * 8 / 6);
      for (Base64.Encoder encoder : Arrays.asList(Base64.getEncoder(), Base64.getUrlEncoder())) {
        forms.add(encoder.encodeToString(shifted).substring(start, end));
      }
    }
  }

  private static void addDecodedBase64(String value, Set<String> forms) {
    try {
      String decoded = new String(Base64.getDecoder().decode(value), StandardCharsets.UTF_8);
      if (decoded.matches("[\\p{Print}\\s]+")) {
        forms.add(decoded);
      }
    } catch (IllegalArgumentException e) {
      // It only looked like Base64.
    }
  }

  private static String hexadecimal(byte[] bytes) {
    return new BigInteger(1, bytes).toString(16);
  }

  private static String asInJson(String value) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char letter = value.charAt(i);
      int named = "\"\\\n\r\t".indexOf(letter);
      if (named >= 0) {
        text.append('\\').append("\"\\nrt".charAt(named));
      } else if (letter < ' ' || letter > '~') {
        text.append("\\u").append(Integer.toHexString(0x10000 | letter), 1, 5);
      } else {
        text.append(letter);
      }
    }
    return text.toString();
  }
}
