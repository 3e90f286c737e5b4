package rca201.host.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rca201.host.cli.Ran;
import rca201.host.web.VisitorText;
import rca201.testing.Machine;

/** Whatever a release has offered is still there. A listing is never edited or made anew. */
class PromisesTest {
  private static final Path RELEASES = Machine.ROOT.resolve("host/src/test/resources/released");

  private static List<String> promised(Listing listing) throws IOException {
    List<String> promised = new ArrayList<>();
    try (Stream<Path> releases = Files.list(RELEASES)) {
      for (Path release : releases.filter(Files::isDirectory).toList()) {
        promised.addAll(Files.readAllLines(listing.fileIn(release)));
      }
    }
    return promised;
  }

  @Test
  void nothingIsPublicUnlessItIsListed() throws Exception {
    Set<String> unlisted = new TreeSet<>(JavaSurface.lines());
    promised(Listing.JAVA).forEach(unlisted::remove);
    assertThat(unlisted)
        .as("new and public: make it package-private or internal, or list it; see docs/releases.md")
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(RELEASES.resolve("unreleased-java.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList());
  }

  @Test
  void releasedWordsFilesStillOpen(@TempDir Path scratch) {
    Path golden = RELEASES.resolveSibling("golden");
    assertThat(VisitorText.read(golden.resolve("visitor-text-1.1.0.toml")).toString())
        .contains("\"de\"");
    Ran.rca201(
            "lab",
            "--words",
            golden.resolve("lab-words-1.1.0.toml"),
            "--out",
            scratch.resolve("lab.html"))
        .ok();
  }

  @ParameterizedTest
  @EnumSource
  void nothingThatWasReleasedHasGone(Listing listing, @TempDir Path scratch) throws Exception {
    List<String> promised = promised(listing);
    assertThat(promised).isNotEmpty();
    Set<String> offered = listing.today(scratch);
    assertThat(promised.stream().filter(line -> !isKept(line, offered)).toList())
        .as("released, and now gone or changed; see docs/releases.md")
        .isEmpty();
  }

  /** A command may come to need fewer arguments than it did, but no others. */
  private static boolean isKept(String promise, Set<String> offered) {
    int list = promise.indexOf(" needs {");
    return offered.contains(promise)
        || (list > 0
            && offered.stream()
                .filter(line -> line.startsWith(promise.substring(0, list) + " needs {"))
                .anyMatch(line -> isAmong(needsIn(line), needsIn(promise))));
  }

  private static List<String> needsIn(String line) {
    return Stream.of(line.replaceAll(".*\\{|}", "").split(", "))
        .filter(need -> !need.isEmpty())
        .toList();
  }

  private static boolean isAmong(List<String> some, List<String> all) {
    List<String> left = new ArrayList<>(all);
    return some.stream().allMatch(left::remove);
  }

  @Test
  void aCommandMayNeedLessButNoMore() {
    String promise = "copy needs {--out, an argument}";
    assertThat(List.of("copy needs {--out}", "copy needs {}"))
        .allMatch(today -> isKept(promise, Set.of(today)));
    assertThat(
            List.of("copy needs {--in}", "copy needs {an argument, an argument}", "move needs {}"))
        .noneMatch(today -> isKept(promise, Set.of(today)));
  }

  /** A type as it was released. */
  public interface Released {
    int count(String of);
  }

  /** With more for its callers. */
  public interface Grown extends Released {
    default void extra() {}
  }

  /** With more for its implementers to write. */
  public interface Demanding extends Released {
    void extra();
  }

  /** With another result. */
  public interface Widened {
    long count(String of);
  }

  private static List<String> facts(Class<?> type) {
    return JavaSurface.of(type).stream().map(line -> line.substring(line.indexOf(' '))).toList();
  }

  @Test
  void aBreakLosesALineAndAnAdditionLosesNone() {
    assertThat(facts(Grown.class)).containsAll(facts(Released.class));
    assertThat(List.of(Demanding.class, Widened.class))
        .noneMatch(changed -> facts(changed).containsAll(facts(Released.class)));
  }
}
