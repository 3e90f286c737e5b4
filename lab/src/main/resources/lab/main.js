/** Shows the screen that the address names. A screen keeps its work until the page is closed. */

import { takeToken } from "./api.js";
import { el } from "./dom.js";
import * as engine from "./engine.js";
import { newSeed } from "./experiment.js";
import { home } from "./home.js";
import { holdsSetup, readField, readLink } from "./link.js";
import { EXPLORE, LESSONS } from "./plans.js";
import { screen } from "./screen.js";
import { button, icon } from "./widgets.js";
import { say } from "./words.js";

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
  const made = screen(plan, seed, handout);
  screens.set(plan.name, { address, made });
  return made;
}

function route() {
  takeToken();
  const wanted = screenFor(new URLSearchParams(location.hash.slice(1)));
  shown.leave();
  shown = wanted ?? HOME;
  warning.textContent = wanted ? "" : say("share.damaged");
  heading.textContent = document.title = shown.title;
  homeLink.hidden = shown === HOME;
  main.replaceChildren(warning, shown.element);
  shown.draw();
  scrollTo(0, 0);
}

function switchTheme() {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  shown.draw();
}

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
