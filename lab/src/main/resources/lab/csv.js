/** Saving a table for a spreadsheet. */

import { el } from "./elements.js";

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 * @param {string | number} value
 */
function cell(value) {
  if (typeof value === "number") {
    return `${value}`;
  }
  return `"${/^\s*[=+\-@]/.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

/**
 * @param {string} name
 * @param {(string | number)[][]} rows
 */
export function downloadCsv(name, rows) {
  const lines = rows.map((row) => `${row.map(cell).join(",")}\r\n`);
  // Without the byte-order mark, Excel garbles Δ and ξ.
  const href = URL.createObjectURL(new Blob(["\uFEFF", ...lines], { type: "text/csv" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
