package dev.smartfl.internal.agent.probe.sandbox;

import java.io.FileDescriptor;
import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Called from the JDK's sockets. A JVM may talk to itself, and to nobody else. Where it has native
 * code, whose sockets cannot be seen from here, the kernel decides instead.
 */
public final class SocketSandbox {
  private static final Set<Object> LISTENERS =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** The JVM's connections to itself that it has yet to accept. */
  private static final AtomicInteger AWAITED = new AtomicInteger();

  private static final Set<Object> CLIENTS =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private SocketSandbox() {}

  public static void listen(Object listener) {
    LISTENERS.add(listener);
  }

  public static void noteClient(Object socket) {
    CLIENTS.add(socket);
  }

  /** Frees the threads that wait for the JVM's own servers. No interrupt ends a socket's read. */
  public static void closeClientSockets() {
    for (Object client : CLIENTS.toArray()) {
      try {
        ((Socket) client).close();
      } catch (IOException e) {
        // Then the driver ends the JVM.
      }
    }
  }

  public static void connect(InetAddress host, int port) throws ConnectException {
    if (Pipes.isBeingCreated()) {
      return;
    }
    if (isOwn(host, port, /* isDatagram= */ false)
        || (Sandbox.isConfinedByKernel() && isLocal(host))) {
      AWAITED.incrementAndGet();
    } else if (isLocal(host) && isFree(host, port) && isFree(null, port)) {
      // Nothing listens on that port, and the test may be checking just that.
      throw new ConnectException("Connection refused");
    } else {
      throw Sandbox.refusal("connected to " + name(host, port));
    }
  }

  /** The JDK connects datagram channels through the same method as the others. */
  public static void connect(FileDescriptor socket, InetAddress host, int port)
      throws ConnectException {
    if (!isOwn(host, port, /* isDatagram= */ true)) {
      connect(host, port);
    }
  }

  public static void connectToFile(Path socket) {
    if (FileSandbox.isPrivate(socket)) {
      AWAITED.incrementAndGet();
    } else if (!Pipes.isBeingCreated()) {
      throw Sandbox.refusal("connected to " + socket);
    }
  }

  public static void accepted() {
    if (!Pipes.isBeingCreated() && !Sandbox.isConfinedByKernel() && AWAITED.decrementAndGet() < 0) {
      AWAITED.incrementAndGet();
      throw Sandbox.refusal("accepted a connection from another process");
    }
  }

  /** Called from a channel's constructor. The parameters only select the constructor to hook. */
  public static void accepted(FileDescriptor socket, Object peer) {
    accepted();
  }

  /** A packet without an address goes where its socket was connected to, which has been checked. */
  public static void sendPacket(@Nullable DatagramPacket packet) {
    if (packet != null) {
      send(packet.getAddress(), packet.getPort());
    }
  }

  public static void send(SocketAddress target) {
    if (target instanceof InetSocketAddress) {
      send(((InetSocketAddress) target).getAddress(), ((InetSocketAddress) target).getPort());
    }
  }

  public static void send(@Nullable InetAddress host, int port) {
    if (host != null
        && !isOwn(host, port, /* isDatagram= */ true)
        && !(Sandbox.isConfinedByKernel() && isLocal(host))) {
      throw Sandbox.refusal("sent a datagram to " + name(host, port));
    }
  }

  /** Names an address as the test spelled it, since asking for its name could query DNS. */
  private static String name(InetAddress host, int port) {
    String given = host.toString().substring(0, host.toString().indexOf('/'));
    String address = host.getHostAddress();
    return (!given.isEmpty() ? given : address.contains(":") ? "[" + address + "]" : address)
        + ":"
        + port;
  }

  private static boolean isLocal(InetAddress host) {
    try {
      return host.isLoopbackAddress()
          || host.isAnyLocalAddress()
          || NetworkInterface.getByInetAddress(host) != null;
    } catch (SocketException e) {
      return false;
    }
  }

  /** Whether nothing listens on a port. A null host means every address of this machine. */
  private static boolean isFree(@Nullable InetAddress host, int port) {
    try (Socket probe = new Socket(java.net.Proxy.NO_PROXY)) {
      probe.setReuseAddress(false);
      probe.bind(new InetSocketAddress(host, port));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isOwn(InetAddress host, int port, boolean isDatagram) {
    for (Object listener : LISTENERS.toArray()) {
      SocketAddress bound = addressOf(listener);
      if (bound instanceof InetSocketAddress
          && ((InetSocketAddress) bound).getPort() == port
          && isDatagram
              == (listener instanceof DatagramSocket || listener instanceof DatagramChannel)) {
        InetAddress own = ((InetSocketAddress) bound).getAddress();
        if (own.equals(host)
            || (own.isAnyLocalAddress() && isLocal(host))
            || (host.isAnyLocalAddress() && own.isLoopbackAddress())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The address of a listener, if it is bound and open. */
  private static @Nullable SocketAddress addressOf(Object listener) {
    if (listener instanceof ServerSocket) {
      ServerSocket socket = (ServerSocket) listener;
      return socket.isClosed() ? null : socket.getLocalSocketAddress();
    }
    if (listener instanceof DatagramSocket) {
      return ((DatagramSocket) listener).getLocalSocketAddress();
    }
    try {
      return ((NetworkChannel) listener).getLocalAddress();
    } catch (IOException closed) {
      return null;
    }
  }
}
