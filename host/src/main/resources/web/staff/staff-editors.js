/** The fields of each lasting setting on the staff page. */
import { reasonOf } from "./api.js";
import { el, find, part, setText } from "./dom.js";
import { inPlainWords, post } from "./staff-form.js";

/** @typedef {import("./staff-form.js").Editor} Editor */
/** @typedef {import("./staff-form.js").Values} Values */

const DURATIONS = ["30s", "1m", "2m", "3m", "5m", "10m", "15m", "30m"];
const PREVIEW_DELAY_MILLIS = 500;
const DAY_OF_YEAR = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "long",
  timeZone: "UTC",
});
const DAY = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

/** @type {Record<string, string>} */
const MAIN_WORDS = {
  title: "Title",
  explanation: "Explanation",
  ring_explanation: "Explanation for scenes on a ring",
};

/** @param {string} name Such as "thin-gas". */
export function readable(name) {
  return name.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());
}

/**
 * @param {string} id
 * @param {string} name
 * @param {number} scale What the slider shows for a value of 1.
 * @param {string} unit
 * @returns {Editor}
 */
export function slider(id, name, scale, unit) {
  const input = find(`${id}-input`, HTMLInputElement);
  input.addEventListener("input", () => setText(`${id}-shown`, input.value + unit));
  return {
    names: new RegExp(`^${name}$`),
    write(values) {
      // The config may have a value that the slider cannot show, such as "max".
      const value = Number((Number(values[name][0]) * scale).toPrecision(4));
      input.value = Number.isNaN(value) ? input.max : `${value}`;
      setText(`${id}-shown`, Number.isNaN(value) ? values[name][0] : value + unit);
    },
    read: () => ({ [name]: [`${Number(input.value) / scale}`] }),
  };
}

/** @returns {Editor} */
export function view() {
  const select = find("view-input", HTMLSelectElement);
  return {
    names: /^display\.view$/,
    write: (values) => void (select.value = values["display.view"][0].toLowerCase()),
    read: () => ({ "display.view": [select.value] }),
  };
}

/**
 * @param {() => string[]} knownScenes
 * @returns {Editor}
 */
export function playlist(knownScenes) {
  const adder = find("add-scene", HTMLSelectElement);
  const duration = find("duration", HTMLSelectElement);
  /** @type {string[]} */
  let scenes = [];

  /**
   * @param {string} sign
   * @param {string} label
   * @param {(() => string[]) | false} edited Gives the list after a press, if one is possible.
   */
  function button(sign, label, edited) {
    const made = el("button", { type: "button", "aria-label": label }, sign);
    made.disabled = !edited;
    made.addEventListener("click", () => {
      draw(edited ? edited() : scenes);
      part("playlist").dispatchEvent(new Event("input"));
      [...part("playlist-scenes").querySelectorAll("button")]
        .find((again) => again.ariaLabel === label)
        ?.focus();
    });
    return made;
  }

  /** @param {string[]} list */
  function draw(list) {
    scenes = list;
    /** @param {number} i */
    const swapped = (i) => list.with(i, list[i + 1]).with(i + 1, list[i]);
    part("playlist-scenes").replaceChildren(
      ...list
        .map(readable)
        .map((name, i) =>
          el(
            "li",
            {},
            el("span", {}, `${i + 1}. ${name}`),
            button("↑", `Move ${name} up`, i > 0 && (() => swapped(i - 1))),
            button("↓", `Move ${name} down`, i < list.length - 1 && (() => swapped(i))),
            button("✕", `Remove ${name}`, list.length > 1 && (() => list.toSpliced(i, 1))),
          ),
        ),
    );
    part("playlist-empty").hidden = list.length > 0;
    adder.replaceChildren(
      new Option("Add a scene…", ""),
      ...knownScenes().map((name) => new Option(readable(name), name)),
    );
  }

  adder.addEventListener("input", () => draw(adder.value ? [...scenes, adder.value] : scenes));
  return {
    names: /^scenes\./,
    write(values) {
      draw(values["scenes.playlist"].flatMap((names) => names.split(/\s*,\s*/)));
      const [present = "2m"] = values["scenes.duration"];
      /** @param {string} time */
      const spelt = (time) =>
        time
          .replace(/^1m$/, "1 minute")
          .replace(/(\d)m$/, "$1 minutes")
          .replace(/(\d)s$/, "$1 seconds");
      duration.replaceChildren(
        ...[...new Set([...DURATIONS, present])].map((time) => new Option(spelt(time), time)),
      );
      duration.value = present;
    },
    read: () => ({ "scenes.playlist": scenes, "scenes.duration": [duration.value] }),
  };
}

/** @param {Values} days The periods of each date. */
export function showDays(days) {
  setText("hours-problem", "");
  part("days").hidden = false;
  part("days").replaceChildren(
    ...Object.entries(days).map(([date, periods]) =>
      el(
        "tr",
        {},
        el("th", { scope: "row" }, DAY.format(new Date(date))),
        el(
          "td",
          periods.length > 0 ? {} : { class: "quiet" },
          periods.join(", ").replace("00:00-24:00", "all day") || "closed",
        ),
      ),
    ),
  );
}

/**
 * Spells out the dates such as 05-01, which much of the world reads the other way round.
 * @param {string} hours
 */
function readingOf(hours) {
  return [
    ...hours.matchAll(/(?<![\d:.-])(0?[1-9]|1[0-2])-(0?[1-9]|1[0-2])(?![\d:.-]| ?[a-z]{3})/gi),
  ]
    .filter(([, month, day]) => Number(month) !== Number(day))
    .map(
      ([text, month, day]) =>
        `${text} means ${DAY_OF_YEAR.format(Date.UTC(2000, Number(month) - 1, Number(day)))}.`,
    )
    .join(" ");
}

/**
 * @param {() => Record<string, string[] | null>} wouldBe The staff's hours if the edits were saved.
 * @param {() => Values} installed
 * @returns {Editor}
 */
export function hours(wouldBe, installed) {
  const [open, closed] = ["open", "closed"].map((id) => find(id, HTMLTextAreaElement));
  const zone = find("zone", HTMLInputElement);
  /** @param {string} text */
  const lines = (text) =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  let edits = 0;

  async function preview() {
    const edit = ++edits;
    await new Promise((resolve) => setTimeout(resolve, PREVIEW_DELAY_MILLIS));
    if (edit !== edits) {
      return;
    }
    const answer = await post("preview", { settings: wouldBe() }).catch(reasonOf);
    if (edit === edits && typeof answer === "string") {
      setText("hours-problem", inPlainWords(answer));
      part("days").hidden = true;
    } else if (edit === edits) {
      showDays(/** @type {Values} */ (answer));
    }
  }

  part("hours").addEventListener("input", preview);
  part("hours").addEventListener("input", () =>
    setText("hours-reading", readingOf(`${open.value}\n${closed.value}`)),
  );
  return {
    names: /^hours\./,
    write(values) {
      open.value = values["hours.open"].join("\n");
      closed.value = values["hours.closed"].join("\n");
      zone.value = values["hours.zone"].join("");
      edits++;
    },
    read() {
      // Neither of these two can be set to nothing.
      const always = installed()["hours.open"].length > 0 ? ["00:00-24:00"] : [];
      return {
        "hours.open": open.value.trim() ? lines(open.value) : always,
        "hours.closed": lines(closed.value),
        "hours.zone": zone.value.trim() ? lines(zone.value) : installed()["hours.zone"],
      };
    },
  };
}

/**
 * The configured words by their names as settings.
 * @param {import("./api.js").Words & {translations?: import("./api.js").Words[]}} configured
 * @param {Values} scenes Each scene's own caption.
 */
export function installedWords(configured, scenes) {
  /** @type {Values} */
  const values = {};
  for (const words of [configured, ...(configured.translations ?? [])]) {
    for (const [key, text] of Object.entries(words)) {
      if (typeof text === "string" && key !== "language") {
        values[`words.${words.language}.${key}`] = [text];
      }
    }
    for (const [scene, [caption = ""]] of Object.entries(scenes)) {
      const own = Object.hasOwn(words.captions, scene) ? words.captions[scene] : caption;
      values[`words.${words.language}.captions.${scene}`] = [own];
    }
  }
  return values;
}

/** @returns {Editor} */
export function words() {
  const chooser = find("language", HTMLSelectElement);
  const all = part("word-fields");
  const showChosen = () =>
    [...all.children].forEach((fields, i) =>
      fields.toggleAttribute("hidden", i !== chooser.selectedIndex),
    );

  /**
   * @param {string} language
   * @param {Values} values
   */
  function fieldsOf(language, values) {
    const prefix = `words.${language}.`;
    const keys = Object.keys(values)
      .filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length));
    /** @param {string} key */
    const field = (key) =>
      el(
        "label",
        {},
        MAIN_WORDS[key] ?? readable(key.replace("captions.", "")),
        el(
          "textarea",
          { name: prefix + key, lang: language, dir: "auto", maxlength: 2000 },
          values[prefix + key].join("\n"),
        ),
      );
    /** @type {(title: string, some: string[]) => HTMLElement} */
    const folded = (title, some) => el("details", {}, el("summary", {}, title), ...some.map(field));
    const captions = keys.filter((key) => key.startsWith("captions."));
    return el(
      "div",
      {},
      ...Object.keys(MAIN_WORDS)
        .filter((key) => keys.includes(key))
        .map(field),
      folded("The scenes' captions", captions),
      folded(
        "All other words",
        keys.filter((key) => !(key in MAIN_WORDS) && !captions.includes(key)),
      ),
    );
  }

  /** @param {string} tag */
  function nameOf(tag) {
    try {
      return new Intl.DisplayNames("en", { type: "language" }).of(tag) ?? tag;
    } catch {
      return tag;
    }
  }

  chooser.addEventListener("input", showChosen);
  return {
    names: /^words\./,
    write(values) {
      const languages = [...new Set(Object.keys(values).map((name) => name.split(".")[1]))];
      const chosen = Math.max(0, languages.indexOf(chooser.value));
      const unfolded = [...all.querySelectorAll("details")].map((details) => details.open);
      chooser.replaceChildren(...languages.map((tag) => new Option(nameOf(tag), tag)));
      Object.assign(chooser, { selectedIndex: chosen, hidden: languages.length < 2 });
      all.replaceChildren(...languages.map((language) => fieldsOf(language, values)));
      all
        .querySelectorAll("details")
        .forEach((details, i) => (details.open = unfolded[i] ?? false));
      showChosen();
    },
    read: () =>
      Object.fromEntries(
        [...all.querySelectorAll("textarea")].map((field) => [field.name, [field.value]]),
      ),
  };
}
