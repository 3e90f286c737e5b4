/**
 * The magnifier's mark on the big picture. It frames its cells and rides up with them; the picture
 * soon runs on, so it then stays behind as a still. A beam joins it to the lens.
 */

import { find, part } from "./dom.js";
import { cssColour } from "./picture.js";

/** As shares of the picture: how far down its middle stays, and its least and greatest width. */
const RESTS_AT = 0.52;
const NARROWEST = 0.07;
const WIDEST = 0.16;

const CELL_PIXELS = 16;

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export class Snapshot {
  constructor() {
    this.canvas = find("still", HTMLCanvasElement);
    this.mark = part("snapshot");
    this.beam = /** @type {SVGElement} */ (document.querySelector("#beam polygon"));
    /** @type {import("./api.js").Clip | undefined} */
    this.clip = undefined;
    /** @type {number[]} */
    this.palette = [];
  }

  /**
   * @param {import("./api.js").Clip} clip
   * @param {number[]} palette
   */
  take(clip, palette) {
    Object.assign(this, { clip, palette });
    this.canvas.width = CELL_PIXELS * clip.rows[0].inks.length;
    this.canvas.height = CELL_PIXELS * clip.rows.length;
    this.mark.hidden = false;
  }

  drop() {
    this.clip = undefined;
    this.mark.hidden = true;
    this.beam.removeAttribute("points");
  }

  /** @param {number} opened The row that the lens has opened out. */
  pointAt(opened) {
    const context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.clip?.rows.forEach(({ inks }, row) =>
      [...inks].forEach((ink, cell) => {
        context.fillStyle = cssColour(this.palette[Number(ink)]);
        context.fillRect(cell * CELL_PIXELS, row * CELL_PIXELS, CELL_PIXELS, CELL_PIXELS);
      }),
    );
    Object.assign(context, { strokeStyle: "#0d0f14", lineWidth: 3 });
    context.strokeRect(1, opened * CELL_PIXELS, this.canvas.width - 2, CELL_PIXELS);
  }

  /**
   * @param {number} newest The serial number of the picture's lowest line.
   * @param {number} lines How many the picture has room for.
   */
  place(newest, lines) {
    if (!this.clip) {
      return;
    }
    const { rows, first, sites, serial } = this.clip;
    const cells = rows[0].inks.length;
    const frame = part("frame").getBoundingClientRect();
    const middle = 1 - (newest - serial + rows.length / 2) / lines;
    const rests = middle < RESTS_AT || newest < serial;
    const scale = rests ? (clamp(cells / sites, NARROWEST, WIDEST) * sites) / cells : 1;
    const width = (scale * frame.width * cells) / sites;
    const height = rests ? (width * rows.length) / cells : (frame.height * rows.length) / lines;
    const centre = (frame.width * (first - 1 + cells / 2)) / sites;
    const left = clamp(centre - width / 2, 0, frame.width - width);
    const top = frame.height * (rests ? RESTS_AT : middle) - height / 2;
    this.mark.classList.toggle("still", rests);
    Object.entries({ left, top, width, height }).forEach(([name, pixels]) =>
      this.mark.style.setProperty(name, `${pixels}px`),
    );

    const lens = part("magnifier").getBoundingClientRect();
    const [x, y] = [frame.left + left, frame.top + top + height];
    const corners = [x, y, x + width, y, lens.right, lens.top, lens.left, lens.top];
    this.beam.setAttribute("points", corners.join(" "));
  }
}
