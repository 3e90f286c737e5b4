/** A lesson in three parts: predict, measure, compare. The answer is made only when asked for. */

import { button, choices, el, field } from "./elements.js";
import * as engine from "./engine.js";
import { LESSONS } from "./plans.js";
import { figure, readNumber, say, sayLines } from "./words.js";

/** @typedef {import("./plans.js").LessonPlan} LessonPlan */

const PARTS = /** @type {const} */ (["predict", "measure", "compare"]);

/**
 * @param {"p" | "li"} tag
 * @param {string[]} lines
 */
export function each(tag, lines) {
  return lines.map((line) => el(tag, {}, line));
}

/**
 * One number for the pupil to enter, and the verdict on it.
 * @param {LessonPlan} plan
 * @param {number} question
 * @param {() => number} evidence
 */
function numberForm(plan, question, evidence) {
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
    const kind = lesson.verdict(question, value, amount);
    const error = lesson.error(question, amount);
    const decimals = plan.decimals[question];
    const said = say(`lesson.${kind}${error === 0 ? "_exactly" : ""}`, {
      value: figure(value, Number.isInteger(value) ? decimals : Math.max(1, decimals)),
      error: figure(error, decimals),
    });
    return { kind, text: kind === "agrees" ? said : `${said} ${say(`${plan.name}.help`)}` };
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
  const onTo = (part) =>
    button(
      say(`lesson.to_${part}`),
      () => {
        open(part);
        pages[part].focus({ preventScroll: true });
      },
      { style: "primary" },
    );
  const reveal = button(say("lesson.reveal"), () => {
    const shown = answer(plan, predicted);
    reveal.replaceWith(shown);
    shown.focus();
  });
  const page = (/** @type {Node[]} */ ...content) =>
    el("div", { class: "stack", tabindex: -1 }, ...content);
  const pages = {
    predict: page(
      ...each("p", sayLines(`${plan.name}.question`)),
      el("h3", {}, say(`${plan.name}.predict`)),
      guesses.element,
      onTo("measure"),
    ),
    measure: page(el("ol", {}, ...each("li", sayLines(`${plan.name}.measure`))), onTo("compare")),
    compare: page(
      ...each("p", sayLines(`${plan.name}.compare`)),
      ...plan.decimals.map((_, i) => numberForm(plan, i, () => plan.evidence(instruments))),
      reveal,
    ),
  };
  /** @param {typeof PARTS[number]} part */
  const open = (part) => {
    tabs.show(part);
    PARTS.forEach((name) => (pages[name].hidden = name !== part));
  };
  const tabs = choices(say("lesson.parts"), PARTS, (part) => say(`lesson.${part}`), open, "tabs");
  open("predict");
  return el("section", { class: "card lesson" }, tabs.element, ...Object.values(pages));
}
