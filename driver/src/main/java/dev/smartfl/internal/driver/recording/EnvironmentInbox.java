package dev.smartfl.internal.driver.recording;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes the environment variables of test JVMs as they end, over the loopback interface, so that a
 * rerun can have exactly the same without their reaching a disk.
 */
final class EnvironmentInbox implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 2000;
  private static final int MAX_TEXT_BYTES = 1 << 24;

  private final ServerSocket socket;

  private final Map<String, Map<String, String>> environmentByJvm = new ConcurrentHashMap<>();

  // Each side sends a password, since a variable can be a secret or decide what a rerun executes.
  private final String agentsWord = UUID.randomUUID().toString();
  private final String ownWord = UUID.randomUUID().toString();

  private EnvironmentInbox() throws IOException {
    socket = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    Thread thread = new Thread(this::serve, "smartfl-environments");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns nothing if this process may not listen. Reruns then go by the variables' checksums. */
  static Optional<EnvironmentInbox> open() {
    try {
      return Optional.of(new EnvironmentInbox());
    } catch (IOException | SecurityException e) {
      return Optional.empty();
    }
  }

  /** The port and the two passwords, as the agent reads them. */
  String address() {
    return socket.getLocalPort() + " " + agentsWord + " " + ownWord;
  }

  /** What has arrived, by the name of each JVM's folder. */
  Map<String, Map<String, String>> received() {
    return Map.copyOf(environmentByJvm);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // It is released all the same.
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
