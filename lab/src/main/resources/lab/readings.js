/** A table of the pupil's own readings of one instrument, with their mean, spread and plot. */

import { csvText } from "./csv.js";
import { download, el } from "./dom.js";
import { Plot } from "./plot.js";
import { button, card } from "./widgets.js";
import { figure, say } from "./words.js";

/**
 * @typedef {object} Reading
 * @property {string} run Tells the runs apart.
 * @property {number} step
 * @property {Record<string, number>} values
 * @property {string} note
 */

/**
 * @typedef {object} Columns
 * @property {Record<string, number>} shown
 * @property {string[]} noted
 * @property {string[]} axes
 * @property {Record<string, number>} [decimals] Of those that are noted and not shown.
 */

const MOST_ROWS = 200;
const LONGEST_NOTE = 100;

/** @param {number[]} values */
function meanAndSpread(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, spread: Math.sqrt(squares / (values.length - 1)) };
}

export class Readings {
  /**
   * @param {string} name
   * @param {string} title
   * @param {Columns} columns
   * @param {string[]} without Columns to leave out; also "note" and "summary".
   */
  constructor(name, title, { shown, noted, axes, decimals }, without) {
    this.name = name;
    this.keys = noted.filter((key) => !without.includes(key));
    this.hasNotes = !without.includes("note");
    this.hasSummary = !without.includes("summary");
    this.decimals = { ...shown, ...decimals };
    /** @type {Reading[]} */
    this.rows = [];
    this.status = el("p", { class: "hint", role: "status", tabindex: -1 });
    this.table = el("table", { class: "readings" });
    this.plot = new Plot(["number", ...this.keys], axes);
    this.spreadHint = el("p", { class: "hint" }, say("table.spread_hint"));
    this.filled = card(
      title,
      el("div", { class: "scrolls" }, this.table),
      this.spreadHint,
      this.plot.element,
      button(say("table.csv"), () => this.download()),
    );
    this.element = el("div", {}, this.filled);
    this.show();
  }

  /** @param {Reading} reading */
  add(reading) {
    const same = (/** @type {Reading} */ other) =>
      other.run === reading.run &&
      this.keys.every((key) => other.values[key] === reading.values[key]);
    if (this.keys.some((key) => !Number.isFinite(reading.values[key]))) {
      this.status.textContent = say("table.nothing");
    } else if (this.rows.some(same)) {
      this.status.textContent = say("table.same");
    } else if (this.rows.length === MOST_ROWS) {
      this.status.textContent = say("table.full", { count: MOST_ROWS });
    } else {
      this.rows.push(reading);
      this.show();
    }
  }

  /**
   * @param {Reading} reading
   * @param {number} index
   */
  line(reading, index) {
    const number = index + 1;
    const label = say("table.note_on", { number });
    const note = el("input", { type: "text", maxlength: LONGEST_NOTE, "aria-label": label });
    Object.assign(note, { value: reading.note, placeholder: "…" });
    note.addEventListener("input", () => (reading.note = note.value));
    const remove = () => {
      this.rows.splice(index, 1);
      this.show();
      this.status.focus();
    };
    return el(
      "tr",
      {},
      el("th", { scope: "row" }, figure(number)),
      ...this.keys.map((key) => el("td", {}, figure(reading.values[key], this.decimals[key]))),
      this.hasNotes && el("td", {}, note),
      el(
        "td",
        {},
        button(say("table.remove", { number }), remove, { icon: "cross", style: "bare" }),
      ),
    );
  }

  /** @param {"mean" | "spread"} statistic */
  summary(statistic) {
    const cells = this.keys.map((key) => {
      const value = meanAndSpread(this.rows.map((row) => row.values[key]))[statistic];
      const isTime = ["step", "counted"].includes(key);
      return el("td", {}, isTime ? "" : figure(value, this.decimals[key] || (value < 100 ? 1 : 0)));
    });
    const name = el("th", { scope: "row" }, say(`table.${statistic}`));
    return el(
      "tr",
      { class: "summary" },
      name,
      ...cells,
      el("td", { colspan: this.hasNotes ? 2 : 1 }),
    );
  }

  /** The newest reading and the summary are at the top, next to the instrument. */
  show() {
    const count = this.rows.length;
    this.filled.hidden = count === 0;
    this.status.textContent = count === 0 ? "" : say("table.count", { count });
    this.spreadHint.hidden = !this.hasSummary || count < 2;
    this.plot.element.hidden = count < 2;
    const heads = this.headings().map((heading) => el("th", { scope: "col" }, heading));
    this.table.replaceChildren(
      el("thead", {}, el("tr", {}, ...heads, el("td"))),
      el(
        "tbody",
        {},
        ...(this.hasSummary && count > 1 ? [this.summary("mean"), this.summary("spread")] : []),
        ...this.rows.map((row, i) => this.line(row, i)).reverse(),
      ),
    );
    this.plot.show(this.rows.map((row, i) => ({ ...row.values, number: i + 1 })));
  }

  headings() {
    return ["number", ...this.keys, ...(this.hasNotes ? ["note"] : [])].map((key) =>
      say(`column.${key}`),
    );
  }

  download() {
    const lines = this.rows.map((row, i) => [
      i + 1,
      ...this.keys.map((key) => row.values[key]),
      ...(this.hasNotes ? [row.note] : []),
    ]);
    const text = csvText([this.headings(), ...lines], say("language"));
    download(`rca201-${this.name}.csv`, new Blob([text], { type: "text/csv" }));
  }
}
