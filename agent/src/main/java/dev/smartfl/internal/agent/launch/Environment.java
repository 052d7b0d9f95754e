package dev.smartfl.internal.agent.launch;

import dev.smartfl.internal.agent.protocol.Keys;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The environment variables with which this JVM started. They never go to a disk. */
final class Environment {
  private static final int TIMEOUT_MILLIS = 3000;

  private final Map<String, String> variables = new TreeMap<>(System.getenv());
  private final Settings settings;

  Environment(Settings settings) {
    this.settings = settings;
  }

  /**
   * For each variable, a checksum of its name and one of its value. With them the driver can tell
   * whether its own variables are the same, if this JVM cannot send it any.
   */
  List<String> checksums() {
    List<String> checksums = new ArrayList<>();
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      String name = variable.getKey();
      // A shell and the Java launcher set these anew for each process.
      if (!Arrays.asList("_", "OLDPWD", "SHLVL").contains(name)
          && !name.startsWith("=")
          && !name.startsWith("JAVA_MAIN_CLASS_")) {
        checksums.add(
            settings.checksum(name) + " " + settings.checksum(name + "=" + variable.getValue()));
      }
    }
    return checksums;
  }

  /**
   * Sends the variables over loopback. Call it only after the tests, since the first use of a
   * socket makes the JDK read its network properties for good.
   */
  void sendToDriver(String jvmName) {
    String[] inbox = settings.text(Keys.INBOX).split(" ", -1);
    if (inbox.length != 3) {
      return;
    }
    try (Socket socket = new Socket(java.net.Proxy.NO_PROXY)) {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      socket.connect(new InetSocketAddress(loopback, Integer.parseInt(inbox[0])), TIMEOUT_MILLIS);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      DataInputStream in = new DataInputStream(socket.getInputStream());
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
      out.writeUTF(inbox[1]);
      out.flush();
      // The driver may be gone and another program may have its port, so it must prove itself.
      if (in.readUTF().equals(inbox[2])) {
        out.writeUTF(jvmName);
        write(out);
        int unused = in.read();
      }
    } catch (IOException | RuntimeException | Error e) {
      // The driver then compares its own variables with the checksums.
    }
  }

  private void write(DataOutputStream out) throws IOException {
    out.writeInt(variables.size());
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      for (String text : Arrays.asList(variable.getKey(), variable.getValue())) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
    }
    out.flush();
  }
}
