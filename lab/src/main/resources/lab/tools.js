/** What a tap on the chain does. */

import { choices, el, setText } from "./elements.js";
import * as engine from "./engine.js";
import { flipped } from "./experiment.js";
import { say } from "./words.js";

/** @typedef {import("./bench.js").Bench} Bench */

/**
 * @param {Bench} bench
 * @param {number} site
 */
export function useTool(bench, site) {
  const { state } = bench.experiment.row(bench.step);
  const { tool, setup } = bench;
  bench.cursor = site;
  if (tool === "twin") {
    bench.change({ twin: site });
    bench.set({ view: "difference" });
  } else if (tool === "flip") {
    bench.change({ state: flipped(state, site) });
  } else {
    const placed = engine.place(state, setup.ends, tool, site);
    if (placed === "") {
      bench.set({ message: say("tool.no_room") });
      return;
    }
    bench.change({ state: placed });
    if (setup.ends !== "OPEN" && !engine.hasMirror(placed, setup.ends)) {
      bench.set({ message: say("tool.pair") });
    }
  }
}

/** @param {Bench} bench */
export function toolBar(bench) {
  const { tools } = bench.plan;
  const chips = choices(
    say("tool.title"),
    tools,
    (tool) => say(`tool.${tool}`),
    (tool) => bench.set({ tool }),
  );
  const hint = el("p", { class: "hint" });
  bench.watch(() => {
    chips.show(bench.tool);
    setText(hint, say(`tool.${bench.tool}_hint`));
  });
  return el("div", { class: "stack" }, chips.element, hint);
}
