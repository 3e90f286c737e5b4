/** A lesson as one printed page. Its picture is blank, so as to give no answer away. */

import { el } from "./dom.js";
import { drawStill } from "./still.js";
import { each } from "./widgets.js";
import { say, sayLines } from "./words.js";

const BLANK_ROWS = 10;

/**
 * @param {import("./plans.js").LessonPlan} plan
 * @param {import("./instruments.js").Instruments} instruments
 * @param {string} title
 */
export function worksheet(plan, instruments, title) {
  const { name } = plan;
  const headings = [...instruments.tables.values()][0].headings();
  const blankRow = (/** @type {unknown} */ _, /** @type {number} */ i) =>
    el("tr", {}, ...headings.map((_, column) => el("td", {}, column === 0 && `${i + 1}`)));
  const blank = (/** @type {string} */ label) => el("p", { class: "blank" }, label);
  const canvas = el("canvas");
  const element = el(
    "article",
    { class: "worksheet", "data-theme": "light" },
    el("header", {}, el("h1", {}, title), blank(say("lesson.name"))),
    ...each("p", sayLines(`${name}.question`)),
    el("h2", {}, say("lesson.predict")),
    el("p", {}, say(`${name}.predict`)),
    el("ul", { class: "boxes" }, ...each("li", sayLines(`${name}.choices`))),
    el("h2", {}, say("lesson.measure")),
    el("ol", {}, ...each("li", sayLines(`${name}.measure`))),
    el(
      "div",
      { class: "beside" },
      el("div", {}, canvas, el("p", { class: "hint" }, say("lesson.sketch"))),
      el(
        "table",
        {},
        el("tr", {}, ...headings.map((heading) => el("th", {}, heading))),
        ...Array.from({ length: BLANK_ROWS }, blankRow),
      ),
    ),
    el("h2", {}, say("lesson.compare")),
    ...each("p", sayLines(`${name}.compare`)),
    ...plan.decimals.map((_, i) => blank(say(`${name}.number_${i + 1}`))),
    blank(say("lesson.conclusion")),
    blank(""),
  );
  const { firstSetup, view } = instruments.bench;
  const shape = { view, steps: plan.stopAt ?? 40, width: 440, height: 300, blank: true };
  return { element, draw: () => drawStill(canvas, firstSetup, shape) };
}
