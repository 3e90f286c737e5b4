/** Draws the report's plots from the data that it carries. */

import { historyChart, patternChart, profileChart } from "./charts.js";
import { el } from "./dom.js";

/**
 * @param {Element} plots
 * @param {string} caption
 * @param {string} kind
 */
function addFigure(plots, caption, kind) {
  const frame = el("div");
  plots.append(el("figure", { class: kind }, frame, el("figcaption", {}, caption)));
  return frame;
}

/** @type {import("./charts.js").Pool[]} */
const pools = JSON.parse(document.getElementById("pools")?.textContent ?? "[]");
const plotHeight = () => 200;

document.querySelectorAll(".plots").forEach((plots, index) => {
  const pool = pools[index];
  if (!pool.history) {
    return;
  }
  for (const { key, label } of pool.observables.filter((observable) =>
    observable.key.startsWith("density"),
  )) {
    const overTime = addFigure(
      plots,
      `The mean ${label} so far (solid), and the exact value (dashed) with two sigma round it.`,
      "",
    );
    const alongChain = addFigure(
      plots,
      `The ${label} along the chain (dots), and the exact value (dashed) in the same band.`,
      "",
    );
    historyChart(overTime, plotHeight, true)(pool, key);
    profileChart(alongChain, plotHeight)(pool, key);
  }
  patternChart(
    addFigure(
      plots,
      "Patterns of five sites from an odd one: measured (bars) and exact (dots).",
      "wide",
    ),
    plotHeight,
  )(pool, "");
});
