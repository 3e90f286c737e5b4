/** The lab's words, which the host writes into the page, and numbers in their language. */

import { numberFormat } from "./dom.js";

/** @type {Record<string, string>} */
const WORDS = JSON.parse(document.getElementById("words")?.textContent ?? "{}");

/**
 * @param {string} key
 * @param {Record<string, string | number>} values What stands for each {name}.
 */
export function say(key, values = {}) {
  if (!(key in WORDS)) {
    throw new Error(`words.toml lacks ${key}`);
  }
  return WORDS[key].replace(/\{(\w+)\}/g, (_, name) =>
    typeof values[name] === "number" ? figure(values[name]) : values[name],
  );
}

/**
 * The items or paragraphs of a text, which has one on each line. Signs keep their neighbours.
 * @param {string} key
 * @param {Record<string, string | number>} values
 */
export function sayLines(key, values = {}) {
  return say(key, values)
    .split("\n")
    .map((line) => line.trim().replace(/ ([=×]) /g, "\u00a0$1\u00a0"))
    .map((line) => line.replace(/ ([+−]) (?=\p{L})/gu, " $1\u00a0"))
    .filter((line) => line !== "");
}

/** @type {Intl.NumberFormat[]} */
const formats = [];

/** @param {number} value */
export function figure(value, decimals = 0) {
  formats[decimals] ??= numberFormat(WORDS.language, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return Number.isFinite(value) ? formats[decimals].format(value + 0).replace("-", "−") : "–";
}

/**
 * A number as pupils write it: 0.67, 0,67, 67% or 32/48. Anything else is NaN.
 * @param {string} text
 */
export function readNumber(text) {
  const decimal = String.raw`\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*`;
  const plain = text.normalize("NFKC").replaceAll(",", ".").replaceAll("−", "-").trim();
  const parts = new RegExp(`^${decimal}(?:[/÷:⁄]${decimal}|(%))?$`).exec(plain);
  const value = parts ? Number(parts[1]) / Number(parts[2] ?? (parts[3] ? 100 : 1)) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
