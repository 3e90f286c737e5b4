package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;
import rca201.host.cli.Ran;
import rca201.testing.Machine;

/** Uses the lab as a person does: by the words that show, with a real pointer and real keys. */
record Pupil(RemoteWebDriver browser) {
  private static final String FINDERS =
      """
      const shown = (selector) =>
        [...document.querySelectorAll(selector)].filter((one) => one.getClientRects().length > 0);
      const nameOf = (one) =>
        (one.getAttribute('aria-label') ?? (one.closest('label') ?? one).textContent).trim();
      """;

  /** Writes the lab with its command, and gives its address. */
  static String writeLab(Path file, Object... flags) {
    Machine.require(
        Pupil.class.getResource("/lab/engine.js") != null, "the lab's engine, from mvn package");
    Object[] words = new Object[flags.length + 3];
    System.arraycopy(new Object[] {"lab", "--out", file}, 0, words, 0, 3);
    System.arraycopy(flags, 0, words, 3, flags.length);
    assertThat(Ran.rca201(words).status()).isZero();
    return file.toUri().toString();
  }

  /** Opens the lab as in a new tab, with no work stored. */
  void open(String address) throws Exception {
    browser.executeScript(
        "try { sessionStorage.clear(); Storage.prototype.setItem = () => {}; } catch {}");
    browser.get("about:blank");
    browser.get(address);
    listen();
  }

  void reload() throws Exception {
    String address = (String) run("return location.href");
    browser.get("about:blank");
    browser.get(address);
    listen();
  }

  /** Listens for errors, since a WebKit that is driven keeps its console to itself. */
  private void listen() throws Exception {
    browser.executeScript(
        """
        window.heard = [];
        ['error', 'unhandledrejection', 'securitypolicyviolation'].forEach((type) =>
          addEventListener(type, (event) => heard.push(`${type} ${event.message}`), true));
        """);
    Machine.await("the lab", () -> !text("h1").isEmpty());
  }

  Object run(String script, Object... values) {
    return browser.executeScript(FINDERS + script, values);
  }

  /** Of all that shows and matches. */
  String text(String selector) {
    return (String)
        run("return shown(arguments[0]).map((one) => one.textContent).join('|')", selector);
  }

  void awaitText(String selector, String wanted) throws Exception {
    Machine.await("'" + wanted + "' in " + selector, () -> text(selector).contains(wanted));
  }

  int gauge(String key) {
    return Integer.parseInt(text("[data-gauge=" + key + "] dd").replace(",", "").replace('−', '-'));
  }

  /** The point at some shares of the width and height of an element, brought into sight. */
  private int[] point(String finder, String what, double across, double down) {
    List<?> point =
        (List<?>)
            run(
                "const [what, across, down] = arguments; const found = "
                    + finder
                    + "; if (!found) return []; found.scrollIntoView({block: 'nearest'});"
                    + " const box = found.getBoundingClientRect();"
                    + " return [box.x + across * box.width, box.y + down * box.height];",
                what,
                across,
                down);
    assertThat(point).as(what).isNotEmpty();
    return point.stream().mapToInt(value -> ((Number) value).intValue()).toArray();
  }

  int[] pointIn(String selector, double across, double down) {
    return point("shown(what)[0]", selector, across, down);
  }

  private Actions at(int[] point) {
    return new Actions(browser, Duration.ZERO).moveToLocation(point[0], point[1]);
  }

  void tap(int[] point) {
    at(point).click().perform();
  }

  void drag(int[] from, int[] to) {
    at(from).clickAndHold().moveToLocation(to[0], to[1]).release().perform();
  }

  /** Clicks each control whose name begins so. */
  void click(String... names) {
    String named =
        "((all) => all.find((one) => nameOf(one) === what)"
            + " ?? all.find((one) => nameOf(one).startsWith(what)))"
            + "(shown('a, button, input, summary'))";
    for (String name : names) {
      tap(point(named, name, 0.5, 0.5));
    }
  }

  void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  /** Replaces the text of the field whose name begins so, and presses Enter. */
  void enter(String name, String text) {
    click(name);
    run(
        """
        document.activeElement.value = arguments[0];
        ['input', 'change'].forEach((type) => document.activeElement.dispatchEvent(new Event(type, {bubbles: true})));
        """,
        text);
    press(Keys.ENTER);
  }

  /** Chooses files, by their names and bytes, with the file button that shows. */
  void choose(Map<String, byte[]> files) {
    give(
        files,
        "const [input] = shown('[type=file]'); input.files = dataTransfer.files;"
            + " input.dispatchEvent(new Event('change'))");
  }

  void drop(Map<String, byte[]> files) {
    give(
        files, "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))");
  }

  private void give(Map<String, byte[]> files, String script) {
    run(
        """
        const dataTransfer = new DataTransfer();
        arguments[0].forEach(([name, data]) => dataTransfer.items.add(
          new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], name)));
        """
            + script,
        files.entrySet().stream()
            .map(
                file -> List.of(file.getKey(), Base64.getEncoder().encodeToString(file.getValue())))
            .toList());
  }

  void pressShifted(CharSequence... keys) {
    new Actions(browser).keyDown(Keys.SHIFT).sendKeys(keys).keyUp(Keys.SHIFT).perform();
  }

  String focused() {
    return (String) run("return nameOf(document.activeElement)");
  }

  /** Moves the focus on, or else back, to the control whose name begins so. */
  void tabTo(String name, boolean back) {
    for (int presses = 0; presses == 0 || !focused().startsWith(name); presses++) {
      assertThat(presses).as("tabs to %s", name).isLessThan(40);
      if (back) {
        pressShifted(Keys.TAB);
      } else {
        press(Keys.TAB);
      }
    }
  }

  void tabTo(String name) {
    tabTo(name, false);
  }
}
