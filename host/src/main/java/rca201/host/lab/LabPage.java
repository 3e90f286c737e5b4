package rca201.host.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.host.report.internal.Bundle;

/**
 * The lab as one page.
 *
 * @param policy its Content-Security-Policy, which lets it run its one script and load nothing
 */
public record LabPage(String html, String policy) {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /** The page that asks nothing of any host. */
  public static LabPage forDisk(@Nullable Path wordsFile) {
    return of(wordsFile, false);
  }

  /**
   * The page that may ask its host for the real run. A words file is checked now; without one, a
   * recording whose lab nobody opens never makes it.
   */
  public static Supplier<LabPage> served(@Nullable Path wordsFile) {
    if (wordsFile == null) {
      return () -> of(null, true);
    }
    LabPage page = of(wordsFile, true);
    return () -> page;
  }

  private static LabPage of(@Nullable Path wordsFile, boolean served) {
    List<String> slips = new ArrayList<>();
    Map<String, String> words = LabWords.read(wordsFile, slip -> slips.add(slip.getMessage()));
    if (!served && !slips.isEmpty()) {
      throw new BadInputException(String.join("\n", slips));
    }
    // Earlier releases accepted these, and a recording must not fail to start because of one.
    slips.forEach(slip -> System.err.println("Warning: " + slip));
    String script = Bundle.script("main.js");
    String policy =
        "default-src 'none'; script-src 'sha256-"
            + base64(sha256(script))
            + "'; style-src 'unsafe-inline'; img-src data:; media-src blob:; base-uri 'none';"
            + " form-action 'none'"
            + (served ? "; connect-src 'self'" : "");
    Map<String, String> slots =
        Map.of(
            "language", words.getOrDefault("language", ""),
            "noscript",
                words.getOrDefault("noscript", "").replace("&", "&amp;").replace("<", "&lt;"),
            "policy", policy,
            "served", Boolean.toString(served),
            "icon", base64(Bundle.file("icon.svg").getBytes(UTF_8)),
            "style",
                Bundle.styles(
                    "theme.css",
                    "layout.css",
                    "stage.css",
                    "cards.css",
                    "activities.css",
                    "worksheet.css"),
            "words", Bundle.data("words", words),
            "script", "<script>" + script + "</script>");
    return new LabPage(
        SLOT.matcher(Bundle.file("lab.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), ""))),
        policy);
  }

  private static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
