/** Shows the screen that the address names. */

import { takeToken } from "./api.js";
import { el } from "./dom.js";
import * as engine from "./engine.js";
import { newSeed } from "./experiment.js";
import { home } from "./home.js";
import { fieldsOf, holdsSetup, readField, readLink } from "./link.js";
import { EXPLORE, LESSONS } from "./plans.js";
import { screen } from "./screen.js";
import { button, icon } from "./widgets.js";
import { direction, say } from "./words.js";
import { Work, saveAll, storageWarning } from "./work.js";

/** @typedef {import("./screen.js").Screen} Screen */

const HOME = home();
const root = document.documentElement;
const heading = el("h1", { tabindex: -1 });
const warning = el("p", { class: "card warning", role: "alert" });
const main = el("main");
const homeLink = el("a", { class: "button", href: "#" }, icon("home"), el("span", {}, say("home")));

/** @type {Map<string, {address: string, made: Screen}>} */
const screens = new Map();
let shown = HOME;

/**
 * @param {URLSearchParams} fields
 * @returns {Screen | undefined} Nothing, if the link is damaged.
 */
function screenFor(fields) {
  const address = `${fields}`;
  const plan = [EXPLORE, ...LESSONS].find(({ name }) => name === fields.get("screen"));
  if (!plan) {
    return address === "" ? HOME : undefined;
  }
  const kept = screens.get(plan.name);
  if (kept && [kept.address, `screen=${plan.name}`].includes(address)) {
    return kept.made;
  }
  const seed = fields.has("seed") ? readField(fields, "seed", 2 ** 31 - 1) : newSeed();
  const handout = plan === EXPLORE ? readLink(fields) : undefined;
  if (Number.isNaN(seed) || (holdsSetup(fields) && !handout)) {
    return undefined;
  }
  /** @param {Record<string, unknown>} stored */
  const make = (stored) => {
    const work = new Work(plan.name, stored);
    const opened = work.state("opened", { address, seed, handout });
    const made = screen(plan, opened.seed, work, opened.handout);
    screens.set(plan.name, { address: opened.address, made });
    return made;
  };
  const stored = Work.stored(plan.name);
  const before = /** @type {{address?: string} | undefined} */ (stored.opened)?.address;
  if (before === undefined || ![before, `screen=${plan.name}`].includes(address)) {
    return make({});
  }
  try {
    return make(stored);
  } catch (damaged) {
    reportError(damaged);
    return make({});
  }
}

function route() {
  takeToken();
  const wanted = screenFor(fieldsOf(location.hash));
  shown.leave();
  shown = wanted ?? HOME;
  warning.textContent = wanted ? "" : say("share.damaged");
  heading.textContent = document.title = shown.title;
  homeLink.hidden = shown === HOME;
  main.replaceChildren(warning, storageWarning, shown.element);
  shown.draw();
  saveAll();
  scrollTo(0, 0);
}

function switchTheme() {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  shown.draw();
}

root.dir = direction();
root.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
const theme = button(say("theme"), switchTheme, { icon: "theme" });
document.body.append(el("header", { class: "top" }, homeLink, heading, theme), main);
addEventListener("hashchange", () => {
  route();
  heading.focus();
});
route();

// For the browser's console, where a curious teacher can call the same physics.
Object.assign(window, { rca201: engine });
