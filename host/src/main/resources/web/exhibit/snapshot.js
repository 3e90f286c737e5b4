/**
 * The magnifier's mark on the big picture: an empty frame that rides up with its cells, and leaves
 * the picture with them. Nothing that stands still lies on the running picture.
 */

import { part } from "./dom.js";

export class Snapshot {
  constructor() {
    this.mark = part("snapshot");
    /** @type {import("./api.js").Clip | undefined} */
    this.clip = undefined;
  }

  /** @param {import("./api.js").Clip} clip */
  take(clip) {
    this.clip = clip;
    this.mark.style.left = `${(100 * (clip.first - 1)) / clip.sites}%`;
    this.mark.style.width = `${(100 * clip.rows[0].inks.length) / clip.sites}%`;
  }

  drop() {
    this.clip = undefined;
    this.mark.hidden = true;
  }

  /**
   * @param {number} newest The serial number of the picture's lowest line.
   * @param {number} lines How many the picture has room for.
   */
  place(newest, lines) {
    if (!this.clip) {
      return;
    }
    const { rows, serial } = this.clip;
    const risen = newest - serial;
    if (risen < 0 || risen > lines) {
      this.drop();
      return;
    }
    this.mark.hidden = false;
    this.mark.style.height = `${(100 * rows.length) / lines}%`;
    this.mark.style.translate = `0 ${(-100 * risen) / rows.length}%`;
  }
}
