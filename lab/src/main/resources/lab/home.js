/** The first screen: the rule, and a card for each thing to do. */

import { el } from "./dom.js";
import { EXPLORE, LESSONS } from "./plans.js";
import { linkOpener } from "./share-card.js";
import { drawStill } from "./still.js";
import { each } from "./widgets.js";
import { say, sayLines } from "./words.js";
import { clearButton } from "./work.js";

/** @type {Record<string, {view: import("./plans.js").View, steps: number, turnAt?: number}>} */
const PICTURES = {
  explore: { view: "domains", steps: 56 },
  speed: { view: "solitons", steps: 40 },
  collision: { view: "solitons", steps: 50 },
  reversal: { view: "domains", steps: 24, turnAt: 12 },
  fugacities: { view: "solitons", steps: 64 },
  errors: { view: "domains", steps: 80 },
  blinks: { view: "cells", steps: 18 },
  butterfly: { view: "difference", steps: 80 },
};

/** @param {import("./plans.js").Plan} plan */
export function titleOf(plan) {
  const number = LESSONS.findIndex((lesson) => lesson === plan) + 1;
  const title = say(`${plan.name}.title`);
  return number === 0 ? title : say("lesson.numbered", { number, title });
}

/** @returns {import("./screen.js").Screen} */
export function home() {
  const plans = [EXPLORE, ...LESSONS];
  const canvases = plans.map(() => el("canvas", { "aria-hidden": "true" }));
  const cards = plans.map((plan, i) =>
    el(
      "a",
      { class: "card tile", href: `#screen=${plan.name}` },
      canvases[i],
      el("h2", {}, titleOf(plan)),
      el("p", { class: "hint" }, say(`${plan.name}.teaser`)),
    ),
  );
  return {
    title: say("title"),
    element: el(
      "div",
      { class: "home" },
      el("div", { class: "intro stack" }, ...each("p", sayLines("introduction"))),
      el("nav", { class: "tiles", "aria-label": say("home") }, ...cards),
      linkOpener(),
      el("p", { class: "hint" }, say("work.hint")),
      clearButton(),
    ),
    draw: () =>
      plans.forEach((plan, i) =>
        drawStill(canvases[i], plan.setup(7), { ...PICTURES[plan.name], width: 280, height: 150 }),
      ),
    leave() {},
  };
}
