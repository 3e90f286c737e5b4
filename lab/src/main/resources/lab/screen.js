/** Puts a screen together: what to do on the left, the stage, and the instruments on the right. */

import { Bench } from "./bench.js";
import { el, setText } from "./dom.js";
import { titleOf } from "./home.js";
import { Instruments } from "./instruments.js";
import { lessonCard, teachersCard } from "./lesson-card.js";
import { LESSONS } from "./plans.js";
import { Player } from "./player.js";
import { IS_SERVED, realCard } from "./real-card.js";
import { setupCard } from "./setup-card.js";
import { shareCard } from "./share-card.js";
import { Stage } from "./stage.js";
import { toolBar } from "./tools.js";
import { paceSlider, transport } from "./transport.js";
import { panSlider, viewBar } from "./view-bar.js";
import { card } from "./widgets.js";
import { say } from "./words.js";
import { clearButton, saveSoon } from "./work.js";
import { worksheet } from "./worksheet.js";

/**
 * @typedef {object} Screen
 * @property {string} title
 * @property {HTMLElement} element
 * @property {() => void} draw Called when it is shown, and when the theme changes.
 * @property {() => void} leave
 */

/** Explore opens on a picture, so that there is something to wonder at. */
const STEPS_AT_FIRST = 100;

/**
 * @param {import("./plans.js").Plan} plan
 * @param {number} seed
 * @param {import("./work.js").Work} work
 * @param {import("./link.js").Handout} [handout]
 * @returns {Screen}
 */
export function screen(plan, seed, work, handout) {
  const lesson = LESSONS.find((one) => one === plan);
  const bench = new Bench(plan, handout?.setup ?? plan.setup(seed));
  const player = new Player(bench);
  const saved = work.keep("bench", () => bench.saved());
  if (saved) {
    bench.restore(saved, player);
  } else if (handout) {
    bench.set({ view: handout.view });
  } else if (!lesson) {
    bench.goTo(2 * STEPS_AT_FIRST);
  }
  player.rate = work.keep("rate", () => player.rate) ?? player.rate;
  const stage = new Stage(bench, player);
  const instruments = new Instruments(stage, work);
  bench.watch(saveSoon);
  const caption = el("p", { class: "caption", role: "status" });
  bench.watch(() => {
    setText(caption, stage.caption());
    caption.classList.toggle("urgent", bench.message !== "" || bench.view === "circuit");
  });
  const theatre = el(
    "section",
    { class: "card theatre" },
    viewBar(bench),
    stage.element,
    panSlider(stage),
    caption,
    transport(player),
  );
  const sheet = lesson && worksheet(lesson, instruments, titleOf(plan));
  const guide = lesson
    ? lessonCard({ plan: lesson, seed, work, evidence: () => instruments.evidence() })
    : card(say("tool.title"), toolBar(bench));
  guide.classList.add("guide");
  const extras = lesson
    ? [teachersCard(lesson)]
    : [setupCard(bench, paceSlider(player)), IS_SERVED && realCard(player), shareCard(bench)];
  return {
    title: titleOf(plan),
    element: el(
      "div",
      {},
      !!handout?.note && el("p", { class: "card note" }, handout.note),
      el(
        "div",
        { class: "columns" },
        ...(lesson ? [guide, theatre] : [theatre, guide]),
        instruments.element,
        el("div", { class: "stack extras" }, ...extras, clearButton(plan.name)),
      ),
      sheet?.element ?? false,
    ),
    draw() {
      bench.set({});
      sheet?.draw();
    },
    leave: () => player.pause(),
  };
}
