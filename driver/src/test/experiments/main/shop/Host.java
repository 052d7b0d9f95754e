package shop;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Serves whoever comes, if an experiment has it listen. */
public class Host {
  public static int act(boolean on) throws IOException {
    if (on) serve(); // serves
    return 1;
  }

  private static void serve() throws IOException {
    int port = Integer.parseInt(System.getenv("PORT"));
    try (ServerSocket server = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        Socket served = server.accept()) {
      served.getOutputStream().write(1);
    }
  }
}
