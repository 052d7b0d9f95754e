package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.Guard;
import dev.smartfl.internal.agent.probe.SocketGuard;
import java.util.Arrays;
import java.util.List;

/** Puts {@link SocketGuard} on the JDK's sockets, and refuses those that it cannot judge. */
final class SocketGuards {
  private static final String ANY_USE = "(?!<clinit>|toString|hashCode|equals|lambda).*";
  private static final String HOST = "Ljava/net/InetAddress;";
  private static final String DESCRIPTOR = "Ljava/io/FileDescriptor;";
  private static final String CLIENTS = "sun/nio/ch/(Asynchronous)?SocketChannelImpl";

  private SocketGuards() {}

  static List<JdkRule> rules() {
    return Arrays.asList(
        rule(
            "java/net/(\\w*Socket|Socket\\$?\\w*(In|Out)putStream|\\w*SocketImpl)", ANY_USE, "use"),
        rule("sun/nio/ch/\\w*Socket\\w*Impl", ANY_USE, "use"),
        rule("java/net/ServerSocket", "bind", "listen", JdkRule.THIS),
        rule("sun/nio/ch/(Asynchronous)?ServerSocketChannelImpl", "bind", "listen", JdkRule.THIS),
        rule("java/net/Socket", "connect", "noteClient", JdkRule.THIS),
        rule("java/net/AbstractPlainSocketImpl", "doConnect", "connect", HOST, "I"),
        rule("sun/nio/ch/Net", "connect\\(Ljava/net/ProtocolFamily;.*", "connect", HOST, "I"),
        rule("java/net/ServerSocket", "implAccept\\(Ljava/net/Socket;\\)V", "accepted").atReturn(),
        rule(CLIENTS, "<init>", "accepted", DESCRIPTOR, "Ljava/net/InetSocketAddress;"),
        rule(CLIENTS, "<init>", "accepted", DESCRIPTOR, "Ljava/net/SocketAddress;"),
        rule("sun/nio/ch/UnixDomainSockets", "(bind|connect)", "connectAnywhere"),
        rule("sun/nio/ch/WindowsAsynchronous\\w*SocketChannelImpl", "<init>", "connectAnywhere"),
        Guards.rule("java/net/\\w*(Datagram|Multicast)Socket(Impl)?", ANY_USE),
        Guards.rule("sun/nio/ch/(.*/)?\\w*(Datagram|Sctp)\\w*Impl", ANY_USE),
        rule("java/net/InetAddress", "getAllByName0", "lookUp", "Ljava/lang/String;"),
        rule("java/net/InetAddress", "getLocalHost", "ownHost"),
        new JdkRule(
            "java/net/InetAddress",
            "getHostFromNameService|isReachable",
            Guard.class,
            "passingEffect"));
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, SocketGuard.class, check, parameters);
  }
}
