package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import rca201.testing.Machine;

/** The visitor screen fits every screen, with the most languages and the longest words allowed. */
class ScreenFitTest extends InBrowser {
  /** The smallest, the largest, and both sides of each change of layout. */
  private static final int[][] SIZES = {
    {800, 480}, {1024, 768}, {1200, 680}, {1920, 1080}, {3840, 2160},
    {480, 800}, {800, 1199}, {700, 1200}, {1080, 1920}, {2160, 3840}
  };

  private static final Map<String, String> PHRASES =
      Map.of(
          "de-AT", "Gleichgewichtsexperimentierkasten und Zellen ",
          "ar", "تتحرك الجدران عبر صف الخلايا ",
          "ja", "壁はセルの列を横切って進みます。");

  /** Lists what is wrong with the layout, with each panel shown in turn. */
  private static final String FAULTS =
      """
      const faults = new Set(), label = document.getElementById('label'), turn = label.dataset.turn;
      const box = (one) => one.getBoundingClientRect(), name = (one) => one.id || one.lang || one.parentNode.id;
      const shown = (selector) => [...document.querySelectorAll(selector)]
        .filter((one) => one.checkVisibility({visibilityProperty: true}) && one.textContent + one.width);
      const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
      for (label.dataset.turn of ['words', 'magnifier', 'numbers', turn]) {
        const parts = shown('button, .paged, #picture, #lens, #values b, .key');
        for (const one of parts) {
          const {left, top, right, bottom, width, height} = box(one);
          if (left < 0 || top < 0 || right > innerWidth + 1 || bottom > innerHeight + 1) faults.add(`${name(one)} is off the screen`);
          if (one.matches('button') && Math.min(width, height) < 36) faults.add(`${name(one)} is hard to hit`);
          if (parseFloat(getComputedStyle(one).fontSize) < Math.max(13, Math.min(innerWidth, innerHeight) / 75)) faults.add(`${name(one)} is small`);
          if (one.matches('.paged') && (one.scrollHeight > height + 4 || width < 80)) faults.add(`${name(one)} is cut`);
          parts.filter((other) => !one.contains(other) && !other.contains(one) && overlap(box(one), box(other)))
            .forEach((other) => faults.add(`${name(one)} lies on ${name(other)}`));
        }
      }
      const picture = box(document.getElementById('picture')), share = picture.width * picture.height / innerWidth / innerHeight;
      if (share < 0.4) faults.add(`the picture has ${share}`);
      if (shown('button').length !== 10) faults.add('a button is missing');
      return [...faults];
      """;

  private static String longestWords() {
    StringBuilder toml = new StringBuilder("[en]\n[fr]\n[pt-BR]\n[zh-Hant]\n[fi]\n");
    PHRASES.forEach(
        (tag, phrase) -> {
          String text = " = '" + phrase.repeat(2000).substring(0, 1996) + " END'\n";
          toml.append("[" + tag + "]\n");
          Stream.of(EnglishText.BASIC, EnglishText.EXPLAINING, EnglishText.LATER)
              .flatMap(words -> words.keySet().stream())
              .filter(key -> !key.equals("language"))
              .forEach(key -> toml.append(key + text));
          toml.append("[" + tag + ".captions]\nwind" + text);
        });
    return toml.toString();
  }

  @Test
  void everyButtonAndTextKeepsItsPlaceAndEveryPageIsShown() throws Exception {
    Files.writeString(folder.resolve("words.toml"), longestWords());
    try (Served demo =
        new Served(
            folder,
            "127.0.0.1:0",
            "demo",
            "--scene",
            "wind",
            "--rate",
            "1",
            "--touch",
            "--visitor-text",
            "words.toml")) {
      resize(800, 480);
      browser.get(demo.url + "exhibit");
      Machine.await(
          "the figure", () -> !part("predicted-value").getDomProperty("textContent").isEmpty());
      List<String> faults = new ArrayList<>();
      for (String language : List.of("en", "de-AT", "ja", "ar")) {
        choose(language);
        for (int[] size : SIZES) {
          resize(size[0], size[1]);
          browser.executeScript("dispatchEvent(new Event('resize'))");
          for (Object fault : (List<?>) browser.executeScript(FAULTS)) {
            faults.add(language + " at " + size[0] + " by " + size[1] + ": " + fault);
          }
        }
        resize(800, 480);
      }
      assertThat(faults).isEmpty();
      assertThat(browser.findElement(By.cssSelector("#tap-left span")).getCssValue("direction"))
          .isEqualTo("rtl");
      assertThat(part("caption").getCssValue("font-style")).isEqualTo("normal");

      browser.executeScript(
          "const later = setTimeout; window.setTimeout = (work, millis) => later(work, millis >"
              + " 1000 && millis < 60000 ? millis / 200 : millis);");
      choose("de-AT");
      assertThat(part("title").getDomProperty("textContent")).contains("ri\u00admen\u00adtier");
      awaitLastWordOfCaption();
      choose("ar");
      awaitLastWordOfCaption();
      demo.stop();
    }
  }

  private void choose(String language) throws Exception {
    Machine.await(
        language,
        () -> {
          browser.findElement(By.cssSelector("button[lang=" + language + "]")).click();
          return language.equals(browser.executeScript("return document.documentElement.lang"));
        });
  }

  private void awaitLastWordOfCaption() {
    browser.executeAsyncScript(
        """
        const [done] = arguments, caption = document.getElementById('caption'), end = new Range();
        end.setStart(caption.lastChild, caption.lastChild.length - 3);
        end.setEndAfter(caption.lastChild);
        (function look() {
          const [word, box] = [end, caption].map((one) => one.getBoundingClientRect());
          word.left >= box.left - 1 && word.right <= box.right + 1 ? done() : requestAnimationFrame(look);
        })();
        """);
  }
}
