/** A lesson in three parts: predict, measure, compare. The answer is made only when asked for. */

import { el } from "./dom.js";
import * as engine from "./engine.js";
import { LESSONS } from "./plans.js";
import { button, choices, each, field, setUsable } from "./widgets.js";
import { figure, readNumber, say, sayLines } from "./words.js";

/** @typedef {import("./plans.js").LessonPlan} LessonPlan */

const PARTS = /** @type {const} */ (["predict", "measure", "compare"]);

/**
 * One number for the pupil to enter, and the verdict on it.
 * @param {LessonPlan} plan
 * @param {number} question
 * @param {() => number} evidence
 * @param {() => void} judged
 */
function numberForm(plan, question, evidence, judged) {
  const lesson = engine.lesson(plan.name);
  const input = el("input", { type: "text", autocomplete: "off", maxlength: 40 });
  const verdict = el("p", { class: "verdict", role: "status" });
  const judge = () => {
    const value = readNumber(input.value);
    const amount = evidence();
    if (Number.isNaN(value)) {
      return { kind: "wanting", text: say("lesson.not_a_number") };
    }
    if (amount < plan.enough) {
      const counts = { have: amount, need: plan.enough };
      return { kind: "wanting", text: say(`${plan.name}.too_little`, counts) };
    }
    const kind = lesson.verdict(question, plan.signless ? Math.abs(value) : value, amount);
    const error = lesson.error(question, amount);
    const decimals = plan.decimals[question];
    const shown = figure(value, Number.isInteger(value) ? 0 : Math.max(1, decimals));
    const sentences = [
      say(`lesson.${kind}`, { value: shown }),
      error > 0 && say(`${plan.name}.uncertainty`, { error: figure(error, decimals) }),
      kind !== "agrees" && say(`${plan.name}.help_${question + 1}`),
    ];
    return { kind, text: sentences.filter(Boolean).join(" ") };
  };
  const form = el(
    "form",
    { class: "number" },
    field(say(`${plan.name}.number_${question + 1}`), input),
    el("button", { class: "primary" }, say("lesson.check")),
    verdict,
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { kind, text } = judge();
    verdict.dataset.kind = kind;
    verdict.textContent = text;
    judged();
  });
  input.addEventListener("input", () => verdict.replaceChildren());
  return form;
}

/**
 * @param {LessonPlan} plan
 * @param {number | undefined} predicted
 */
function answer(plan, predicted) {
  const lesson = engine.lesson(plan.name);
  const exact = plan.decimals.map((decimals, i) => [
    `exact_${i + 1}`,
    figure(lesson.exact(i), decimals),
  ]);
  const options = sayLines(`${plan.name}.choices`);
  const next = LESSONS[LESSONS.indexOf(plan) + 1];
  return el(
    "div",
    { class: "answer stack", tabindex: -1 },
    el("h3", {}, say("lesson.answer")),
    predicted !== undefined &&
      el(
        "p",
        { class: "prediction" },
        say(predicted === plan.rightChoice ? "lesson.foreseen" : "lesson.unforeseen", {
          choice: options[predicted],
        }),
      ),
    ...each("p", sayLines(`${plan.name}.answer`, Object.fromEntries(exact))),
    next !== undefined &&
      el(
        "a",
        { class: "button", href: `#screen=${next.name}` },
        say("lesson.next", { title: say(`${next.name}.title`) }),
      ),
  );
}

/**
 * A phone shows them one at a time, so that they can stay in sight above the buttons they name.
 * @param {LessonPlan} plan
 * @param {() => void} done
 */
function instructions(plan, done) {
  const items = each("li", sayLines(`${plan.name}.measure`));
  items.forEach((item, i) => item.setAttribute("value", `${i + 1}`));
  let current = 0;
  /** @param {number} to */
  const turn = (to) => {
    if (to === items.length) {
      done();
    }
    current = Math.max(0, Math.min(items.length - 1, to));
    items.forEach((item, i) => item.classList.toggle("current", i === current));
    setUsable(before, current > 0);
  };
  const [before, after] = /** @type {const} */ (["before", "after"]).map((way, i) =>
    button(say(`lesson.step_${way}`), () => turn(current + 2 * i - 1), {
      icon: i === 0 ? "back" : "step",
      style: "bare",
    }),
  );
  turn(0);
  const list = el("ol", { "aria-live": "polite" }, ...items);
  return el("div", { class: "instructions" }, before, list, after);
}

/** @param {LessonPlan} plan */
export function teachersCard(plan) {
  const facts = { age: say(`${plan.name}.age`), minutes: say(`${plan.name}.minutes`) };
  return el(
    "details",
    { class: "card teacher" },
    el("summary", {}, say("lesson.teacher")),
    el(
      "div",
      { class: "stack" },
      el("p", {}, say("lesson.age_and_time", facts)),
      el("h3", {}, say("lesson.mistakes")),
      el("ul", {}, ...each("li", sayLines(`${plan.name}.mistakes`))),
      button(say("lesson.print"), () => print()),
    ),
  );
}

/**
 * @param {LessonPlan} plan
 * @param {import("./instruments.js").Instruments} instruments
 */
export function lessonCard(plan, instruments) {
  /** @type {number | undefined} */
  let predicted;
  const options = sayLines(`${plan.name}.choices`);
  const guesses = choices(
    say("lesson.your_prediction"),
    options.map((_, i) => `${i}`),
    (i) => options[Number(i)],
    (i) => (predicted = Number(i)),
    "options",
  );
  /** @param {typeof PARTS[number]} part */
  const open = (part) => {
    tabs.show(part);
    element.dataset.part = part;
    PARTS.forEach((name) => (pages[name].hidden = name !== part));
    element.scrollIntoView({ block: "nearest" });
  };
  /** @param {typeof PARTS[number]} part */
  const goOn = (part) => {
    open(part);
    pages[part].focus({ preventScroll: true });
  };
  const reveal = button(say("lesson.reveal"), () => {
    const shown = answer(plan, predicted);
    reveal.replaceWith(shown);
    shown.focus({ preventScroll: true });
  });
  const judged = () => {
    if (pages.compare.querySelectorAll("[data-kind=agrees]").length === plan.decimals.length) {
      Object.assign(reveal, { className: "primary", textContent: say("lesson.see_why") });
    }
  };
  const page = (/** @type {Node[]} */ ...content) =>
    el("div", { class: "stack", tabindex: -1 }, ...content);
  const pages = {
    predict: page(
      ...each("p", sayLines(`${plan.name}.question`)),
      el("h3", {}, say(`${plan.name}.predict`)),
      guesses.element,
      button(say("lesson.to_measure"), () => goOn("measure"), { style: "primary" }),
    ),
    measure: page(
      instructions(plan, () => goOn("compare")),
      button(say("lesson.to_compare"), () => goOn("compare"), { style: "onwards" }),
    ),
    compare: page(
      ...each("p", sayLines(`${plan.name}.compare`)),
      ...plan.decimals.map((_, i) => numberForm(plan, i, () => plan.evidence(instruments), judged)),
      reveal,
    ),
  };
  const tabs = choices(say("lesson.parts"), PARTS, (part) => say(`lesson.${part}`), open, "tabs");
  const element = el("section", { class: "card lesson" }, tabs.element, ...Object.values(pages));
  open("predict");
  return element;
}
