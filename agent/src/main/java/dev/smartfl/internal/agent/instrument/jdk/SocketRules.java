package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.sandbox.FileSandbox;
import dev.smartfl.internal.agent.probe.sandbox.SocketSandbox;
import java.util.Arrays;
import java.util.List;

/** Makes the JDK's sockets call {@link SocketSandbox}, and refuses those that it cannot check. */
final class SocketRules {
  private static final String ADDRESS = "Ljava/net/SocketAddress;";
  private static final String PATH = "Ljava/nio/file/Path;";
  private static final String DATAGRAMS = "sun/nio/ch/DatagramChannelImpl";
  private static final String JOINED = "joined a multicast group";
  private static final String HOST = "Ljava/net/InetAddress;";
  private static final String DESCRIPTOR = "Ljava/io/FileDescriptor;";
  private static final String CLIENTS = "sun/nio/ch/(Asynchronous)?SocketChannelImpl";

  private SocketRules() {}

  static List<JdkRule> rules() {
    return Arrays.asList(
        rule("java/net/(Server|Datagram)Socket", "bind", "listen", JdkRule.THIS),
        rule("sun/nio/ch/(Asynchronous)?ServerSocketChannelImpl", "bind", "listen", JdkRule.THIS),
        rule(DATAGRAMS, "bind(Internal)?", "listen", JdkRule.THIS),
        rule("java/net/Socket", "connect", "noteClient", JdkRule.THIS),
        rule("java/net/AbstractPlainSocketImpl", "doConnect", "connect", HOST, "I"),
        rule(
            "sun/nio/ch/Net",
            "connect\\(Ljava/net/ProtocolFamily;.*",
            "connect",
            DESCRIPTOR,
            HOST,
            "I"),
        rule("java/net/ServerSocket", "implAccept\\(Ljava/net/Socket;\\)V", "accepted").atReturn(),
        rule(CLIENTS, "<init>", "accepted", DESCRIPTOR, "Ljava/net/InetSocketAddress;"),
        rule(CLIENTS, "<init>", "accepted", DESCRIPTOR, ADDRESS),
        rule("sun/nio/ch/UnixDomainSockets", "connect", "connectToFile", PATH),
        new JdkRule("sun/nio/ch/UnixDomainSockets", "bind", FileSandbox.class, "create", PATH),
        rule(
            "java/net/(Datagram|Multicast)Socket",
            "send",
            "sendPacket",
            "Ljava/net/DatagramPacket;"),
        rule("java/net/DatagramSocket", "connectInternal", "send", HOST, "I"),
        rule(DATAGRAMS, "send|connect", "send", ADDRESS),
        SandboxRules.refuse("java/net/MulticastSocket", "joinGroup", JOINED),
        SandboxRules.refuse(DATAGRAMS, "join", JOINED),
        SandboxRules.refuse(
            "sun/nio/ch/WindowsAsynchronous\\w*SocketChannelImpl",
            "<init>",
            "opened an asynchronous socket"),
        SandboxRules.refuse("sun/nio/ch/sctp/Sctp\\w*Impl", "<init>", "opened an SCTP socket"));
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, SocketSandbox.class, check, parameters);
  }
}
