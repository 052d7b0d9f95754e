package dev.smartfl.internal.driver;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes the environment variables of test JVMs as they end, over the loopback interface, so that a
 * rerun can have exactly the same without their reaching a disk. One socket serves all recordings.
 */
final class EnvironmentInbox {
  private static final int PATIENCE_MILLIS = 2000;
  private static final int MAX_TEXT_BYTES = 1 << 24;

  /** Null while no recording is open. */
  private static EnvironmentInbox current;

  private final ServerSocket socket;
  private final Set<Path> recordings = new HashSet<>();
  private final Map<String, Map<String, String>> environmentByJvm = new ConcurrentHashMap<>();

  // Each side proves itself: a variable can decide what a rerun executes, or be a secret.
  private final String agentsWord = UUID.randomUUID().toString();
  private final String ownWord = UUID.randomUUID().toString();

  private EnvironmentInbox() throws IOException {
    socket = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    Thread thread = new Thread(this::serve, "smartfl-environments");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns the port and the two words for the agent, or "" if this process may not listen. */
  static synchronized String openFor(Path recording) {
    try {
      if (current == null) {
        current = new EnvironmentInbox();
      }
    } catch (IOException | SecurityException e) {
      return "";
    }
    current.recordings.add(recording);
    return current.socket.getLocalPort() + " " + current.agentsWord + " " + current.ownWord;
  }

  /** What has arrived, by the name of each JVM's folder. */
  static synchronized Map<String, Map<String, String>> received() {
    return current == null ? Map.of() : Map.copyOf(current.environmentByJvm);
  }

  static synchronized void close(Path recording) {
    if (current != null && current.recordings.remove(recording) && current.recordings.isEmpty()) {
      try {
        current.socket.close();
      } catch (IOException e) {
        // It is released all the same.
      }
      current = null;
    }
  }

  private void serve() {
    while (!socket.isClosed()) {
      try (Socket agent = socket.accept()) {
        agent.setSoTimeout(PATIENCE_MILLIS);
        receive(
            new DataInputStream(new BufferedInputStream(agent.getInputStream())),
            new DataOutputStream(agent.getOutputStream()));
      } catch (IOException e) {
        // That JVM is rerun only if this process has its variables.
      }
    }
  }

  private void receive(DataInputStream in, DataOutputStream out) throws IOException {
    if (!in.readUTF().equals(agentsWord)) {
      return;
    }
    out.writeUTF(ownWord);
    String jvm = in.readUTF();
    Map<String, String> variables = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      variables.put(readText(in), readText(in));
    }
    // The agent waits for the connection to close, so this comes before its JVM's end.
    environmentByJvm.put(jvm, variables);
  }

  private static String readText(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > MAX_TEXT_BYTES) {
      throw new IOException("a variable of " + length + " bytes");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
