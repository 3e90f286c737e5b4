/** Visitors' solitons: the taps that send them in, and the trail and pin by which one is followed. */

import { reasonOf, tap } from "./api.js";
import { el, find, freshContext, part, setText } from "./dom.js";

/** Each visitor's soliton bears the next of these, so that several can be told apart. */
const SIGNS = ["★", "♥", "◆", "●", "▲", "■"];

/** The host's own limit, and a little more. */
const PAUSE_MILLIS = 2200;

export class Taps {
  constructor() {
    this.offered = false;
    this.yours = "";
    /** @type {Map<number, HTMLElement>} */
    this.pins = new Map();
    // Not a click, which fails while another finger is on the screen.
    addEventListener("pointerdown", ({ target, clientX }) => {
      if (!(target instanceof Element && target.closest("#languages"))) {
        this.send(clientX < innerWidth / 2 ? "left" : "right");
      }
    });
    for (const side of ["left", "right"]) {
      part(`tap-${side}`).addEventListener("click", () => this.send(side));
    }
    // A long press must not open the browser's menu, which leads off the page.
    addEventListener("contextmenu", (event) => event.preventDefault());
  }

  /**
   * @param {boolean} offered
   * @param {import("./api.js").Words} words
   */
  offer(offered, words) {
    this.offered = offered;
    this.yours = words.yours ?? "";
    document.body.classList.toggle("tappable", offered);
    for (const side of ["left", "right"]) {
      part(`tap-${side}`).hidden = !offered;
      part(`tap-${side}`).ariaLabel = words.tap ? null : words.title;
    }
  }

  /** @param {string} side */
  async send(side) {
    const button = part(`tap-${side}`);
    if (!this.offered || button.ariaDisabled === "true") {
      return;
    }
    button.ariaDisabled = "true";
    setTimeout(() => (button.ariaDisabled = "false"), PAUSE_MILLIS);
    // A refusal means another screen's tap or a change of scene; the button comes back either way.
    await tap(side).catch(reasonOf);
  }

  /**
   * @param {import("./feeds.js").Line[]} lines
   * @param {number} height The lines that the picture has room for.
   */
  follow(lines, height) {
    this.movePins(lines.at(-1)?.marks);
    drawTrails(lines, height);
  }

  /** @param {import("./api.js").Marks | undefined} marks */
  movePins(marks) {
    const { injected = [], sites = 1 } = marks ?? {};
    for (const [number, pin] of this.pins) {
      if (!injected.some((one) => one.number === number)) {
        pin.remove();
        this.pins.delete(number);
      }
    }
    for (const one of injected) {
      const pin = this.pins.get(one.number) ?? el("span");
      if (!pin.isConnected) {
        this.pins.set(one.number, part("pins").appendChild(pin));
      }
      const isNewest = one === injected.findLast((other) => other.from === one.from);
      setText(pin, `${SIGNS[one.number % SIGNS.length]} ${isNewest ? this.yours : ""}`.trim());
      pin.style.left = `${(100 * one.after) / sites}%`;
    }
  }
}

/**
 * @param {import("./feeds.js").Line[]} lines
 * @param {number} height
 */
function drawTrails(lines, height) {
  const canvas = find("trails", HTMLCanvasElement);
  canvas.hidden = !lines.some((line) => line.marks?.injected.length);
  if (canvas.hidden) {
    return;
  }
  const context = freshContext(canvas);
  /** @type {Map<number, Path2D>} */
  const trails = new Map();
  lines.forEach(({ marks }, index) => {
    for (const { number, after } of marks?.injected ?? []) {
      const trail = trails.get(number) ?? new Path2D();
      trail.lineTo(
        (canvas.width * after) / (marks?.sites ?? 1),
        canvas.height * (1 - (lines.length - index - 0.5) / height),
      );
      trails.set(number, trail);
    }
  });
  const width = Math.max(canvas.width, canvas.height) / 330;
  context.lineJoin = context.lineCap = "round";
  for (const [strokeStyle, lineWidth] of [
    ["#0d0f14", 1.9 * width],
    ["#fff", width],
  ]) {
    Object.assign(context, { strokeStyle, lineWidth });
    trails.forEach((trail) => context.stroke(trail));
  }
}
