/** Two dials for ξ and ω, and the counts that the exact theory gives for them. */

import { button, el, slider } from "./elements.js";
import * as engine from "./engine.js";
import { figure, say } from "./words.js";

const RANGE = { min: 0.01, max: 1, step: 0.01 };

/** @param {import("./bench.js").Bench} bench */
export function theoryDials(bench) {
  const guess = { xi: 0.5, omega: 0.5 };
  const dials = /** @type {const} */ (["xi", "omega"]).map((name) => {
    /** @param {number} value */
    const move = (value) => {
      guess[name] = Math.max(RANGE.min, Math.min(RANGE.max, Number(value.toFixed(2))));
      dial.show(guess[name]);
      bench.set({});
    };
    const dial = slider(say(`theory.${name}`), RANGE, (value) => figure(value, 2), move);
    dial.show(guess[name]);
    /** @param {"minus" | "plus"} icon */
    const nudge = (icon) =>
      button(
        say(`theory.${icon}`, { name: say(`column.${name}`) }),
        () => move(guess[name] + (icon === "plus" ? RANGE.step : -RANGE.step)),
        { icon, style: "bare" },
      );
    return el("div", { class: "dial" }, nudge("minus"), dial.element, nudge("plus"));
  });
  const mine = () => {
    const [xi, omega] = ["xi", "omega"].map((key) =>
      Number(engine.setting(key, bench.setup.left, bench.setup.right)),
    );
    return say("theory.mine", { xi: figure(xi, 2), omega: figure(omega, 2) });
  };
  const own = el("p", { class: "hint" });
  bench.watch(() => {
    own.hidden = bench.plan.name !== "explore" || bench.setup.ends !== "OPEN";
    own.textContent = own.hidden || bench.instrument !== "theory" ? "" : mine();
  });
  return {
    element: el("div", { class: "stack" }, ...dials, own),
    reading: () => ({
      ...guess,
      expected_plus: engine.expected("PLUS", guess.xi, guess.omega, bench.sites),
      expected_minus: engine.expected("MINUS", guess.xi, guess.omega, bench.sites),
    }),
  };
}
