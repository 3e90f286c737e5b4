/** Shows plots and tables of the measurements. The report carries this file too. */

import { drawMarks } from "./marks.js";

/** @typedef {{title: string, rows: string[][]}} FigureTable */

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/**
 * All names and words in it are our own, so nothing needs quotes.
 * @param {import("./measure-plots.js").Panel["numbers"]} numbers
 */
function asCsv(numbers) {
  const names = [...new Set(numbers.flatMap((row) => Object.keys(row)))];
  const rows = [names, ...numbers.map((row) => names.map((name) => row[name] ?? ""))];
  return rows.map((row) => `${row.join(",")}\r\n`).join("");
}

/** One titled figure, which can be shown again with new numbers without losing the focus. */
export class PanelView {
  /**
   * @param {Element} into
   * @param {string} heading The tag of its title.
   */
  constructor(into, heading) {
    this.title = element(heading, "");
    this.link = Object.assign(document.createElement("a"), { textContent: "CSV" });
    this.frames = element("div", "frames");
    this.caption = element("figcaption", "");
    this.figure = element(
      "figure",
      "panel",
      element("div", "panel-head", this.title, this.link),
      this.frames,
      this.caption,
    );
    /** @type {(() => void)[]} */
    this.erasers = [];
    into.append(this.figure);
  }

  /** @param {import("./measure-plots.js").Panel} panel */
  show({ name, title, caption, drawings, numbers }) {
    this.figure.dataset.plot = name;
    this.title.textContent = title;
    this.caption.textContent = caption;
    Object.assign(this.link, {
      hidden: numbers.length === 0,
      download: `${name}.csv`,
      href: `data:text/csv;charset=utf-8,${encodeURIComponent(asCsv(numbers))}`,
      ariaLabel: `${title}: the numbers as CSV`,
    });
    // The page must not jump while the plots are being made anew.
    this.frames.style.minHeight = drawings.length ? `${this.frames.offsetHeight}px` : "";
    this.erasers.forEach((erase) => erase());
    const frames = drawings.map(() =>
      Object.assign(element("div", ""), { role: "img", ariaLabel: title }),
    );
    this.frames.replaceChildren(...frames);
    this.erasers = drawings.map((drawing, i) => drawMarks(frames[i], drawing));
    requestAnimationFrame(() => (this.frames.style.minHeight = ""));
  }
}

/**
 * @param {FigureTable} table
 * @param {string} heading The tag of its title.
 */
export function figureTable({ title, rows }, heading) {
  /**
   * @param {string} tag
   * @param {string[]} cells
   */
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const [name, meaning] = title.split(": ");
  const table = element(
    "table",
    "numbers",
    element("thead", "", row("th", ["", "measured", "sigma", "exact", "deviation"])),
    element("tbody", "", ...rows.map((cells) => row("td", cells))),
  );
  return element(
    "div",
    "panel figures",
    element(heading, "", name),
    element("p", "quiet", `${meaning[0].toUpperCase()}${meaning.slice(1)}.`),
    element("div", "scrolls", table),
  );
}
