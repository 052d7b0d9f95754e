package dev.smartfl.internal.agent.probe;

import java.io.FileDescriptor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.channels.NetworkChannel;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Called from the JDK's sockets. A JVM may talk to itself over loopback, until it has had one
 * connection to anyone else: which socket is that one cannot then be told.
 */
public final class SocketGuard {
  private static final Set<Object> LISTENERS =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** The JVM's connections to itself that it has yet to accept. */
  private static final AtomicInteger AWAITED = new AtomicInteger();

  private static final Set<Object> CLIENTS =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static volatile boolean knowsStrangers;

  private SocketGuard() {}

  public static void use() {
    if (knowsStrangers && !Pipes.isOneBeingMade()) {
      Guard.effect();
    }
  }

  public static void listen(Object listener) {
    LISTENERS.add(listener);
  }

  public static void noteClient(Object socket) {
    CLIENTS.add(socket);
  }

  /** Frees the threads that wait for an answer from the JVM itself, which no interrupt does. */
  public static void hangUp() {
    for (Object client : knowsStrangers ? new Object[0] : CLIENTS.toArray()) {
      try {
        ((Socket) client).close();
      } catch (IOException e) {
        // Then the driver ends the JVM.
      }
    }
  }

  public static void connect(Object host, int port) {
    if (Pipes.isOneBeingMade()) {
      return;
    }
    InetAddress address = (InetAddress) host;
    if (address.isLoopbackAddress() && isListeningAt(address, port)) {
      AWAITED.incrementAndGet();
    } else {
      Guard.effect();
      knowsStrangers = true;
    }
  }

  /** For a kind of socket whose other end is not checked. */
  public static void connectAnywhere() {
    if (!Pipes.isOneBeingMade()) {
      Guard.effect();
      knowsStrangers = true;
    }
  }

  public static void accepted() {
    if (!Pipes.isOneBeingMade() && AWAITED.decrementAndGet() < 0) {
      knowsStrangers = true;
      Guard.effect();
    }
  }

  /** The same, from a constructor that is known by having these parameters. */
  public static void accepted(FileDescriptor socket, Object peer) {
    accepted();
  }

  public static void lookUp(Object host) {
    if (!"localhost".equals(host)) {
      Guard.passingEffect();
    }
  }

  /** Loggers ask as they start, and the true answer may take a name server. Null lets them. */
  public static InetAddress ownHost() {
    return Guard.bindsThisThread() ? InetAddress.getLoopbackAddress() : null;
  }

  private static boolean isListeningAt(InetAddress address, int port) {
    for (Object listener : LISTENERS.toArray()) {
      SocketAddress bound = addressOf(listener);
      if (bound instanceof InetSocketAddress && ((InetSocketAddress) bound).getPort() == port) {
        InetAddress own = ((InetSocketAddress) bound).getAddress();
        if (own.isAnyLocalAddress() || own.equals(address)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Null unless it is bound and open. */
  private static SocketAddress addressOf(Object listener) {
    if (listener instanceof ServerSocket) {
      ServerSocket socket = (ServerSocket) listener;
      return socket.isClosed() ? null : socket.getLocalSocketAddress();
    }
    try {
      return ((NetworkChannel) listener).getLocalAddress();
    } catch (IOException closed) {
      return null;
    }
  }
}
