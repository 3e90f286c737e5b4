/** The visitor screen's one figure: measured beside predicted, and what to make of the gap. */

import { historyChart } from "./charts.js";
import { numberFormat, part, setText, showOneOf } from "./dom.js";

const SENTENCES = ["close", "early", "unusual", "wrong", "stirred", "behind"];

const chart = historyChart(part("chart"), () => part("chart").clientHeight, false);

/**
 * @param {import("./api.js").Status} status
 * @param {import("./api.js").Words} words
 */
export function showFigure({ figure, pool }, words) {
  // Nothing closes in on a ring, with a mirror, or before the first step.
  part("label").classList.toggle("words-only", !figure);
  showOneOf("closeness", words, SENTENCES, figure?.closeness ?? "");
  if (!figure) {
    return;
  }
  const format = numberFormat(words.language, {
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
  });
  /** @param {number | null} value */
  const inHundred = (value) => (value === null ? "…" : format.format(100 * value));
  setText("measured-value", inHundred(figure.measured));
  setText("predicted-value", inHundred(figure.exact));
  setText("range-value", `${inHundred(figure.low)} – ${inHundred(figure.high)}`);
  part("range").classList.toggle("unseen", figure.low === null || !words.allowed);
  const plotted = figure.measured !== null && pool?.history && pool.title === figure.physics;
  part("closing-in").classList.toggle("unseen", !plotted);
  if (plotted) {
    chart(pool, "densityPlus");
  }
}
