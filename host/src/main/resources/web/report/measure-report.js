/** Draws the report's part on the measurements from the data that it carries. */

import { poolPanels, scanPanel } from "./measure-plots.js";
import { PanelView, figureTable } from "./panels.js";

/**
 * @type {{
 *   pools: {figures: import("./measure-plots.js").Figures, tables: import("./panels.js").FigureTable[]}[],
 *   scan: import("./measure-plots.js").Scan | null
 * }}
 */
const measured = JSON.parse(document.getElementById("measured")?.textContent ?? "");

document.querySelectorAll(".panels").forEach((into, index) => {
  const pool = measured.pools[index];
  const panels = pool ? poolPanels(pool.figures) : [scanPanel(measured.scan)];
  // A pool may be here only for its empty starts.
  const steady = !pool || pool.figures.averagedSteps > 0;
  panels
    .filter((panel) => panel.drawings.length > 0 && (steady || panel.name === "filling"))
    .forEach((panel) => new PanelView(into, "h3").show(panel));
  into.append(...(pool && steady ? pool.tables : []).map((table) => figureTable(table, "h3")));
});
