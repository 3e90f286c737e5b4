package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;

/** Who may watch and who may control. */
final class Gate {
  static final String NO_TOKEN =
      "Control needs the token. Open the address that rca201 printed in its terminal.";

  private static final String PUBLIC_URL = "RCA201_PUBLIC_URL";
  private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?");

  private final Set<String> names = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));
  private final boolean open;
  private final String token;
  private @Nullable String proxyOrigin;
  private @Nullable String publicUrl;

  /** A test sets this, to try the token without opening a port to any network. */
  static final String TOKEN_ON_LOOPBACK = "rca201.tokenOnLoopback";

  static Gate at(String listenHost, InetAddress bound) {
    return at(listenHost, bound, false);
  }

  /** Where staff have a password, nobody may control without that or the token. */
  static Gate at(String listenHost, InetAddress bound, boolean hasPassword) {
    boolean open = isOpenAt(bound);
    String proxy = System.getenv().getOrDefault(PUBLIC_URL, "").strip();
    // Through a proxy, a request from anywhere looks like one from this machine.
    boolean needsToken =
        open || hasPassword || !proxy.isEmpty() || Boolean.getBoolean(TOKEN_ON_LOOPBACK);
    Gate gate = new Gate(listenHost, needsToken, open ? ownName() : Optional.empty());
    return proxy.isEmpty() ? gate : gate.behind(proxy);
  }

  /** Also admits the host name and the origin of a proxy's address. */
  Gate behind(String proxyUrl) {
    Matcher url =
        Pattern.compile("(https?://" + HOST + ")(/.*)?").matcher(proxyUrl.toLowerCase(Locale.ROOT));
    if (!url.matches()) {
      throw new BadInputException(PUBLIC_URL + " must look like https://museum.example/rca201/.");
    }
    // A browser leaves the default port out.
    proxyOrigin = url.group(1).replaceFirst("^(https:.*):443$|^(http:.*):80$", "$1$2");
    names.add(url.group(2));
    publicUrl = proxyUrl.endsWith("/") ? proxyUrl : proxyUrl + "/";
    return this;
  }

  /** The address that others use, if the pages are behind a proxy. */
  Optional<String> publicUrl() {
    return Optional.ofNullable(publicUrl);
  }

  /** Whether other machines can connect. */
  static boolean isOpenAt(InetAddress bound) {
    return !bound.isLoopbackAddress();
  }

  Gate(String listenHost, boolean open, Optional<String> ownName) {
    this.open = open;
    names.add(listenHost.toLowerCase(Locale.ROOT));
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = open ? HexFormat.of().formatHex(secret) : "";
    ownName.ifPresent(
        name -> names.addAll(List.of(name, name.replaceFirst("\\..*", "") + ".local")));
  }

  private static Optional<String> ownName() {
    try {
      return Optional.of(InetAddress.getLocalHost().getHostName().toLowerCase(Locale.ROOT));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  /** This machine's IPv4 addresses on networks. They are asked anew, since they can change. */
  static List<String> ownAddresses() {
    try {
      return NetworkInterface.networkInterfaces()
          .flatMap(NetworkInterface::inetAddresses)
          .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
          .map(InetAddress::getHostAddress)
          .toList();
    } catch (SocketException e) {
      return List.of();
    }
  }

  /**
   * A foreign Host is a web page that has pointed its own name here; a foreign Origin is one that
   * calls.
   */
  boolean admits(@Nullable String hostHeader, @Nullable String origin) {
    Matcher host =
        HOST.matcher(Objects.requireNonNullElse(hostHeader, "").toLowerCase(Locale.ROOT));
    boolean ours =
        host.matches()
            && (names.contains(host.group(1)) || (open && ownAddresses().contains(host.group(1))));
    return ours
        && (origin == null
            || origin.equals(proxyOrigin)
            || origin.equalsIgnoreCase("http://" + hostHeader));
  }

  /** Whether a request comes from a browser on this computer, such as the kiosk. */
  boolean isLocal(Context context) {
    return context.req().getRemoteAddr().equals(context.req().getLocalAddr())
        && (proxyOrigin == null || !proxyOrigin.equals(context.header("Origin")));
  }

  boolean mayControl(@Nullable String authorization) {
    return !open
        || MessageDigest.isEqual(
            ("Bearer " + token).getBytes(UTF_8), String.valueOf(authorization).getBytes(UTF_8));
  }

  /** Empty if none is needed. */
  String token() {
    return token;
  }
}
