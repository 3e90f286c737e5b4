/** Reads a number as pupils write it, and as the screen shows it. */

import { el, numberFormat, setText } from "./dom.js";
import { field } from "./widgets.js";
import { say } from "./words.js";

/**
 * @typedef {object} Typed
 * @property {number} value
 * @property {number} lastDigit The worth of its last digit, such as 0.01; 0 for a fraction.
 */

/** The number fields take seconds and LEDs, so a number in one of these units would be misread. */
const OTHER_UNIT = /(?<!\p{L})(ms|milli\p{L}*|min\p{L}*|h|[mc]?m|in|ft)(?!\p{L})/iu;

const POWER_OF_TEN = /(?<=\d)\s*[x×*·]\s*10\^?([⁻⁺]?[⁰¹²³⁴-⁹]+|(?<=\^)[-+−]?\d+)/u;

/**
 * Converts a digit of any script to 0-9. Unicode keeps each script's ten digits in order.
 * @param {string} digit
 */
function latinDigit(digit) {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) {
    zero--;
  }
  return `${(code - zero) % 10}`;
}

/**
 * Converts to Latin digits and signs, and drops any working before = and any error after ±.
 * @param {string} text
 */
function plain(text) {
  return text
    .replace(POWER_OF_TEN, (_, power) => `e${power.normalize("NFKC")}`)
    .replace(/⁻¹|\^-1|(?<=\p{L})(?<!\d[eE])[-−]1\s*$|\p{Cf}/gu, "")
    .replace(/(?<=\p{Nd})\s*(?=[¼-¾⅐-⅞⁰¹²³⁴-⁹])/gu, "+")
    .normalize("NFKC")
    .replace(/\p{Nd}/gu, latinDigit)
    .replace(/[−–]/g, "-")
    .replace(/[÷:⁄∕]/g, "/")
    .replace(/(?<=\d)[٬'’](?=\d)/g, "_")
    .replace(/(?<=\d)·(?=\d)/g, "٫")
    .replace(/^.*[=≈~]|(±|\+\/?-).*$/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/**
 * Parses one decimal number, which may have a unit after it.
 * @param {string} text
 * @param {"." | ","} point The other of the two may separate thousands.
 * @returns {Typed}
 */
function decimal(text, point) {
  const group = `[ _${point === "." ? "," : "."}]`;
  const whole = String.raw`\d*|[1-9]\d{0,2}(?:${group}\d\d)*(?:${group}\d{3})+`;
  const form = String.raw`^ ?(${whole})(?:[${point}٫](\d*))?(?: ?([%٪])| ?[\p{L}×][^\d]*|\.| )?$`;
  const [, before = "", after = "", percent] = new RegExp(form, "u").exec(text) ?? [];
  const places = after.length + (percent ? 2 : 0);
  const digits = before.replace(/\D/g, "") + after;
  return { value: digits ? Number(`${digits}e-${places}`) : NaN, lastDigit: 10 ** -places };
}

/**
 * @param {string} text
 * @param {"." | ","} point
 * @returns {Typed[]}
 */
function meanings(text, point) {
  const [top, bottom, ...more] = text.split(/\/(?= ?[\d.,])/);
  if (bottom === undefined || more.length > 0) {
    return [decimal(text, point)];
  }
  const under = decimal(bottom, point).value;
  const [, whole, part] = (/^(\d+) ?[ +] ?(\d+) ?$/.exec(top) ?? []).map(Number);
  const values = [decimal(top, point).value / under, part < under ? whole + part / under : NaN];
  return values.map((value) => ({ value, lastDigit: 0 }));
}

/**
 * Lists the numbers that a text can mean: none, one, or several for the pupil to choose from.
 * @param {string} text
 * @returns {Typed[]}
 */
export function readNumber(text) {
  const [, sign, written] = /^([+-]?) ?(.*)$/.exec(plain(text)) ?? ["", "", ""];
  const [, body = written, power = "0"] = /^([\d.,]+)e([-+]?\d\d?)(?: \D*)?$/i.exec(written) ?? [];
  const scaled = (/** @type {number} */ value) =>
    Number((value * 10 ** Number(power)).toPrecision(15));
  const half = numberFormat(say("language"), { numberingSystem: "latn" }).format(0.5);
  const [point, other] = /** @type {("." | ",")[]} */ (
    half.includes(",") ? [",", "."] : [".", ","]
  );
  const [ours, theirs] = [point, other].map((mark) =>
    meanings(body, mark).filter(({ value }) => Number.isFinite(value)),
  );
  // The page's own number format is preferred. In English, 1.333 is a decimal and 3,346/5822 is a
  // fraction of two whole numbers.
  const isAsShown = ours.length > 0 && body.includes(/\/ ?\d/.test(body) ? other : point);
  return [...ours, ...(isAsShown ? [] : theirs)]
    .filter(
      (one, i, all) => all.findIndex(({ value }) => Math.abs(value - one.value) < 1e-12) === i,
    )
    .map(({ value, lastDigit }) => ({
      value: scaled(sign === "-" ? -value : value),
      lastDigit: scaled(lastDigit),
    }));
}

/**
 * Parses a positive number or a stopwatch time, or gives NaN if the text is unclear. 11:20 could be
 * 11.2 or 680 seconds, so a time needs 0 minutes or a decimal part in its seconds.
 * @param {string} text
 */
export function readAmount(text) {
  const [, minutes, seconds] = /^\s*(\d+):([0-5]\d(?:[.,]\d+)?)\s*$/.exec(text) ?? [];
  if (Number(minutes) === 0 || seconds?.length > 2) {
    return 60 * Number(minutes) + Number(seconds.replace(",", ".")) || NaN;
  }
  const [only, other] = text.includes(":") || OTHER_UNIT.test(text) ? [] : readNumber(text);
  return only?.value > 0 && !other ? only.value : NaN;
}

/**
 * Makes a number field whose text is kept in `state[key]`. It warns about unreadable text.
 * @template {string} K
 * @param {string} name
 * @param {Record<NoInfer<K>, string>} state
 * @param {K} key
 * @param {() => void} [changed]
 */
export function numberField(name, state, key, changed) {
  const value = state[key];
  const input = el("input", { type: "text", inputmode: "decimal", maxlength: 12, value });
  /** @param {string} text */
  const keep = (text) => {
    state[key] = text;
    setText(doubt, "");
    changed?.();
  };
  const doubt = el("p", { class: "hint", role: "status" });
  const question = () =>
    setText(doubt, input.value && !readAmount(input.value) ? say("lesson.not_clear") : "");
  input.addEventListener("input", () => keep(input.value));
  input.addEventListener("change", question);
  return {
    element: el("div", {}, field(name, input), doubt),
    value: () => readAmount(state[key]),
    set: (/** @type {string} */ text) => keep((input.value = text)),
  };
}
