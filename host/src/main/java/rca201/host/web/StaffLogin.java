package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpStatus;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.io.cli.FaultException;
import rca201.io.file.TextLines;
import rca201.io.staff.internal.Password;

/**
 * The staff's password and their logins. A login is a cookie that is signed with the password's
 * stored form. So nothing is kept for it, it lasts across restarts, and a new password ends it.
 */
final class StaffLogin {
  private static final String COOKIE = "rca201-staff";
  private static final long COOKIE_SECONDS = Duration.ofDays(365).toSeconds();
  private static final long MINUTE_NANOS = Duration.ofMinutes(1).toNanos();

  /** Tries a minute, from one address and from all. */
  private static final int MOST_FROM_ONE = 5;

  private static final int MOST_FROM_ALL = 20;

  private record Try(String address, long monotonicNanos) {}

  private final Gate gate;
  private final @Nullable Path passwordFile;
  private final LongSupplier monotonicNanos;
  private final Deque<Try> tries = new ArrayDeque<>();
  private final Object hashing = new Object();

  StaffLogin(Gate gate, @Nullable Path passwordFile, LongSupplier monotonicNanos) {
    this.gate = gate;
    this.passwordFile = passwordFile;
    this.monotonicNanos = monotonicNanos;
  }

  void addTo(RoutesConfig routes) {
    routes.post("/api/staff/login", this::logIn);
    routes.post("/api/staff/logout", context -> setCookie(context, "", 0));
    routes.before(
        "/api/tap/*",
        context -> {
          // With a password the pages are on the museum's network, where visitors' phones are too.
          if (hasPassword() && !gate.isLocal(context) && !admits(context)) {
            throw new ForbiddenResponse("Only the exhibit's own screen takes taps.");
          }
        });
  }

  boolean hasPassword() {
    return passwordFile != null;
  }

  boolean admits(Context context) {
    String cookie = requireNonNullElse(context.cookie(COOKIE), "");
    return gate.mayControl(context.header("Authorization"))
        || stored()
            .filter(
                key ->
                    MessageDigest.isEqual(
                        cookie.getBytes(UTF_8),
                        signed(cookie.replaceFirst("\\..*", ""), key).getBytes(UTF_8)))
            .isPresent();
  }

  /** Read each time, so that a new password needs no restart. */
  private Optional<String> stored() {
    if (passwordFile == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(TextLines.readFile(passwordFile).strip()).filter(Password::isStoredForm);
    } catch (BadInputException | FaultException unreadable) {
      return Optional.empty();
    }
  }

  private void logIn(Context context) {
    String stored =
        stored()
            .orElseThrow(
                () ->
                    new FaultException(
                        "No staff password can be read. A technician can set one with 'sudo"
                            + " rca201-device setup --staff'."));
    if (!takeTurn(context.req().getRemoteAddr())) {
      Replies.refuse(
          context.header("Retry-After", "60"),
          HttpStatus.TOO_MANY_REQUESTS,
          "There have been too many tries. Wait a minute, and then try again.");
      return;
    }
    String password = Replies.body(context).path("password").asText();
    // One at a time, so that the LEDs and the log keep their share of the processor.
    synchronized (hashing) {
      if (!Password.matches(password, stored)) {
        Replies.refuse(
            context,
            HttpStatus.FORBIDDEN,
            "That is not the password. Check capital letters, and try again.");
        return;
      }
    }
    setCookie(context, signed(UUID.randomUUID().toString(), stored), COOKIE_SECONDS);
  }

  /** A refused try is not counted, so waiting a minute is always enough. */
  synchronized boolean takeTurn(String address) {
    long now = monotonicNanos.getAsLong();
    tries.removeIf(one -> now - one.monotonicNanos() >= MINUTE_NANOS);
    return tries.size() < MOST_FROM_ALL
        && tries.stream().filter(one -> one.address().equals(address)).count() < MOST_FROM_ONE
        && tries.add(new Try(address, now));
  }

  private static void setCookie(Context context, String value, long seconds) {
    boolean overTls = String.valueOf(context.header("Origin")).startsWith("https:");
    Replies.done(
        context.header(
            "Set-Cookie",
            COOKIE
                + "="
                + value
                + "; Max-Age="
                + seconds
                + "; Path=/; HttpOnly; SameSite=Strict"
                + (overTls ? "; Secure" : "")));
  }

  private static String signed(String name, String key) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), mac.getAlgorithm()));
      return name + "." + HexFormat.of().formatHex(mac.doFinal(name.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has HMAC", e);
    }
  }
}
