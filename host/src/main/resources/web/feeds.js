/** Where a picture's rows come from: the running device, or any place in a log. */

import { getRows, repeat } from "./api.js";
import { BREAK, MOST_ROWS } from "./picture.js";

/**
 * @typedef {object} Screen
 * @property {import("./picture.js").Picture} picture
 * @property {import("./picture.js").Strip} [strip]
 * @property {() => string} view
 * @property {(rows: import("./api.js").Rows) => void} [onRows]
 * @property {(lines: Line[]) => void} [onDrawn] Told of each frame's lines, with their marks.
 * @property {() => boolean} [isDark] While it is, no rows are asked for.
 */

/**
 * @typedef {object} Line A line of the live picture.
 * @property {string} inks
 * @property {number} serial
 * @property {import("./api.js").Marks} [marks]
 */

/** Rows come in bursts, and are let out over about this long so that the picture glides. */
const SPREAD_MILLIS = 140;

/** @param {(now: number, millis: number) => void} work */
export function everyFrame(work) {
  let before = performance.now();
  requestAnimationFrame(function frame() {
    const now = performance.now();
    requestAnimationFrame(frame);
    work(now, now - before);
    before = now;
  });
}

/**
 * The lines of the picture that one row takes: itself, below a rule if the run broke there.
 * @param {import("./api.js").Rows} answer
 * @param {number} index
 */
function linesOf({ rows, breaks }, index) {
  return breaks.includes(index) ? [BREAK, rows[index]] : [rows[index]];
}

/** @param {Screen} screen */
export function followLive({ picture, strip, view, onRows, onDrawn, isDark }) {
  /** @type {{lines: Line[], lamps: string}[]} */
  let waiting = [];
  /** @type {Line[]} */
  let shown = [];
  let [instance, after, asked, credit] = ["", 0, "", 0];

  repeat(70, async () => {
    if (isDark?.()) {
      asked = "";
      return;
    }
    const wanted = `${view()} ${picture.height()}`;
    const afresh = wanted !== asked;
    const answer = await getRows({
      view: view(),
      count: `${picture.height()}`,
      instance,
      after: `${afresh ? 0 : after}`,
      marks: `${onDrawn !== undefined}`,
    });
    [instance, asked] = [answer.instance ?? "", wanted];
    after = answer.serial ?? (afresh ? 0 : after);
    const fresh = answer.rows.map((row, i) => ({
      lines: linesOf(answer, i).map((inks) => ({
        inks,
        serial: after - (answer.rows.length - 1 - i),
        marks: inks === BREAK ? undefined : answer.marks?.[i],
      })),
      lamps: answer.strips?.[i] ?? row,
    }));
    waiting = (afresh ? fresh : waiting.concat(fresh)).slice(-picture.height());
    if (afresh) {
      [shown, credit] = [[], waiting.length];
    }
    if (fresh.length > 0) {
      onRows?.(answer);
    }
  });

  everyFrame((now, millis) => {
    credit = waiting.length === 0 ? 0.5 : credit + (waiting.length * millis) / SPREAD_MILLIS;
    const due = waiting.splice(0, Math.floor(credit));
    credit %= 1;
    if (due.length > 0) {
      shown = shown.concat(due.flatMap((entry) => entry.lines)).slice(-MOST_ROWS);
      picture.show(shown.map((line) => line.inks));
      strip?.show([due[due.length - 1].lamps]);
    }
    if (picture.draw(now)) {
      onDrawn?.(shown.slice(-picture.height()));
    }
    strip?.draw(now);
  });
}

/**
 * @param {Screen} screen
 * @param {() => number} position The configuration that the picture should end at.
 */
export function followLog({ picture, strip, view, onRows }, position) {
  let asked = "";
  repeat(25, async () => {
    const query = { view: view(), count: `${picture.height()}`, last: `${position()}` };
    if (JSON.stringify(query) !== asked) {
      const answer = await getRows(query);
      asked = JSON.stringify(query);
      picture.show(answer.rows.flatMap((_, i) => linesOf(answer, i)));
      strip?.show(answer.rows.slice(-1));
      onRows?.(answer);
    }
  });
  everyFrame((now) => {
    picture.draw(now);
    strip?.draw(now);
  });
}
