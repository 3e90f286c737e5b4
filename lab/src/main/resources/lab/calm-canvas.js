/** A canvas under the flash limit. Each frame is drawn out of sight, and judged by its pixels. */

import { FlashGuard } from "./flash-guard.js";

/** Prime, so that the samples do not fall in step with a pattern of cells. */
const ACROSS = 67;
const DOWN = 53;
const LEVELS = 101;

const LINEAR = Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);

/** Greys at even steps of luminance. Nothing in the lab is red, so luminance is all that counts. */
const GREYS = Array.from(
  { length: LEVELS },
  (_, level) => 0x010101 * LINEAR.findIndex((value) => value >= level / (LEVELS - 1) - 1e-6),
);

/** One for the page, so that changing screens or sizes cannot get round it. */
const guard = new FlashGuard(ACROSS * DOWN, GREYS, -Infinity);

/** @param {HTMLCanvasElement} canvas */
export function penFor(canvas, willReadFrequently = false) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently }));
}

const draft = penFor(document.createElement("canvas"), true);
const samples = penFor(
  Object.assign(document.createElement("canvas"), { width: ACROSS, height: DOWN }),
  true,
);

function luminances() {
  samples.imageSmoothingEnabled = false;
  samples.drawImage(draft.canvas, 0, 0, ACROSS, DOWN);
  const { data } = samples.getImageData(0, 0, ACROSS, DOWN);
  return Uint8Array.from({ length: ACROSS * DOWN }, (_, i) => {
    const [red, green, blue] = [0, 1, 2].map((channel) => LINEAR[data[4 * i + channel]]);
    return Math.round((LEVELS - 1) * (0.2126 * red + 0.7152 * green + 0.0722 * blue));
  });
}

export class CalmCanvas {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(pen: CanvasRenderingContext2D) => void} paint Draws in CSS pixels.
   * @param {(slowed: boolean) => void} onFrame
   */
  constructor(canvas, paint, onFrame) {
    this.canvas = canvas;
    this.paint = paint;
    this.onFrame = onFrame;
    this.waiting = false;
  }

  /** Draws as soon as the limit allows. */
  redraw() {
    if (!this.waiting) {
      this.waiting = true;
      requestAnimationFrame(() => this.tryFrame());
    }
  }

  tryFrame() {
    const { canvas } = this;
    this.waiting = false;
    if (canvas.clientWidth === 0) {
      return;
    }
    if (performance.now() < guard.nextFrameAt) {
      this.redraw();
      return;
    }
    const scale = Math.min(2, devicePixelRatio);
    const size = {
      width: Math.round(canvas.clientWidth * scale),
      height: Math.round(canvas.clientHeight * scale),
    };
    Object.assign(draft.canvas, size);
    draft.scale(scale, scale);
    this.paint(draft);
    if (guard.admits(luminances(), performance.now())) {
      penFor(Object.assign(canvas, size)).drawImage(draft.canvas, 0, 0);
      this.onFrame(performance.now() < guard.calmUntil);
    } else {
      this.redraw();
    }
  }
}
