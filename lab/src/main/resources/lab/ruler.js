/** A ruler that lies on the picture. Its ends cling to solitons, so that a finger is fine enough. */

import { INK } from "./colours.js";
import { el, fill, svg } from "./dom.js";
import { difference } from "./experiment.js";
import { say } from "./words.js";

/** @typedef {{site: number, row: number}} End Its row is counted from the picture's top. */

const CLING_PIXELS = 14;

/** @type {Record<string, number[]>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Ruler {
  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
    const { sites, plan } = stage.bench;
    const rows = plan.stopAt ?? 40;
    /** @type {End[]} */
    this.ends = [
      { site: Math.round(0.72 * sites), row: Math.round(0.1 * rows) },
      { site: Math.round(0.9 * sites), row: Math.round(0.25 * rows) },
    ];
    this.drawing = svg("svg", { "aria-hidden": "true" });
    this.glass = el("div", { class: "glass" });
    this.handles = this.ends.map(() => el("button", { type: "button", class: "handle" }));
    this.label = el("span", { class: "ruler-label", "aria-hidden": "true" });
    this.element = el("div", { class: "ruler" }, this.glass, this.drawing, this.label);
    stage.element.append(fill(this.element, {}, ...this.handles));
    this.listen();
    stage.bench.watch(() => this.update());
  }

  get grid() {
    return this.stage.frame.picture;
  }

  /** The ends as they are shown, which is within the picture. */
  shownEnds() {
    const { grid } = this;
    return this.ends.map(({ site, row }) => ({
      site: grid.nearestShown(site),
      row: Math.max(0, Math.min(grid.rows - 1, row)),
    }));
  }

  /** From the earlier end to the later. */
  reading() {
    if (this.stage.bench.step === 0) {
      return { sites: NaN, steps: NaN };
    }
    const [from, to] = this.shownEnds().sort((a, b) => a.row - b.row || a.site - b.site);
    return { sites: to.site - from.site, steps: to.row - from.row };
  }

  /**
   * The sites of a row that an end clings to: solitons, or the edges of a difference.
   * @param {number} row
   */
  features(row) {
    const { experiment, step: now, view } = this.stage.bench;
    const step = this.grid.top + row;
    if (step > now) {
      return [];
    }
    const { state, walls, ghost } = experiment.row(step);
    if (view !== "difference") {
      const places = [...walls.matchAll(/[+-]/g)].map((wall) => wall.index);
      return [...places, ghost.indexOf(INK.plus)].filter((i) => i >= 0).map((i) => i + 1);
    }
    const unlike = difference(state, experiment.row(step, true).state);
    return unlike.includes("1") ? [unlike.indexOf("1") + 1, unlike.lastIndexOf("1") + 1] : [];
  }

  /**
   * @param {End} end
   * @param {number} reach In sites.
   */
  clung({ site, row }, reach) {
    const distance = (/** @type {number} */ other) => Math.abs(other - site);
    const [nearest] = this.features(row).sort((a, b) => distance(a) - distance(b));
    return { site: distance(nearest) <= reach ? nearest : site, row };
  }

  /**
   * @param {PointerEvent} event
   * @param {End} [other] A ruler that is nearly level with this end is made quite level.
   */
  endAt(event, other) {
    const { x, y } = this.stage.pointOf(event);
    const isLevel = other && Math.abs(y - this.grid.middleOfRow(other.row)) < CLING_PIXELS;
    const end = { site: this.grid.siteAt(x), row: isLevel ? other.row : this.grid.rowAt(y) };
    return this.clung(end, Math.max(1, CLING_PIXELS / this.grid.cellWidth));
  }

  /**
   * @param {number} index
   * @param {End} end
   */
  move(index, end) {
    this.ends = this.shownEnds();
    this.ends[index] = end;
    this.stage.bench.set({});
  }

  /** A drag on the picture lays the ruler anew; taps there set its ends in turn. */
  listen() {
    let tapped = 1;
    let dragged = 1;
    /** @type {{end: End, x: number, y: number} | undefined} */
    let down;
    for (const part of /** @type {HTMLElement[]} */ ([this.glass, ...this.handles])) {
      part.addEventListener("pointerdown", (event) => {
        part.setPointerCapture(event.pointerId);
        dragged = part === this.handles[0] ? 0 : 1;
        if (part === this.glass) {
          down = { end: this.endAt(event), x: event.clientX, y: event.clientY };
          tapped = 1 - tapped;
          this.move(tapped, down.end);
        }
      });
      part.addEventListener("pointermove", (event) => {
        if (!part.hasPointerCapture(event.pointerId)) {
          return;
        }
        if (part === this.glass && down) {
          if (Math.hypot(event.clientX - down.x, event.clientY - down.y) < 8) {
            return;
          }
          this.move(0, down.end);
          [down, tapped] = [undefined, 1];
        }
        this.move(dragged, this.endAt(event, this.shownEnds()[1 - dragged]));
      });
    }
    this.handles.forEach((handle, i) =>
      handle.addEventListener("keydown", (event) => this.press(event, i)),
    );
  }

  /**
   * An end that is on a soliton follows it up and down.
   * @param {KeyboardEvent} event
   * @param {number} index
   */
  press(event, index) {
    const [across, down] = MOVES[event.key] ?? [];
    if (across === undefined) {
      return;
    }
    event.preventDefault();
    for (let times = event.shiftKey ? 10 : 1; times > 0; times--) {
      const { site, row } = this.shownEnds()[index];
      const end = { site: site + across, row: Math.max(0, row + down) };
      const follows = down !== 0 && this.features(row).includes(site);
      this.move(index, follows ? this.clung(end, 2) : end);
    }
  }

  update() {
    const { grid } = this;
    const { bench } = this.stage;
    this.element.hidden = bench.instrument !== "ruler" || bench.view === "circuit" || !bench.step;
    if (this.element.hidden || this.stage.player.doing === "jumping") {
      return;
    }
    const { x, y, width, height } = grid.box;
    this.glass.style.cssText = `left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
    const points = this.shownEnds().map(({ site, row }, i) => {
      const point = { x: grid.middleOf(site), y: grid.middleOfRow(row) };
      const clings = this.features(row).includes(site);
      const where = say(clings ? "ruler.end_clings" : "ruler.end", { site, step: grid.top + row });
      fill(this.handles[i], { "aria-label": where, "data-clings": `${clings}` });
      this.handles[i].style.cssText = `left:${point.x}px;top:${point.y}px`;
      return point;
    });
    const [from, to] = points.sort((a, b) => a.y - b.y);
    const line = `M${from.x} ${from.y}L${to.x} ${to.y}`;
    this.drawing.replaceChildren(
      svg("path", { class: "legs", d: `M${from.x} ${from.y}V${to.y}H${to.x}` }),
      svg("path", { class: "halo", d: line }),
      svg("path", { d: line }),
    );
    this.label.textContent = say("ruler.label", this.reading());
    const half = this.label.offsetWidth / 2;
    const left = Math.max(x + half, Math.min(x + width - half, (from.x + to.x) / 2));
    const top = to.y + 44 < y + height ? to.y + 18 : to.y - 42;
    this.label.style.cssText = `left:${left}px;top:${top}px`;
  }
}
