/** The space-time picture of a film, in LEDs and seconds, with the ruler on it. */

import { penFor } from "./calm-canvas.js";
import { coloursOf } from "./colours.js";
import { div, el } from "./dom.js";
import { drawSiteAxis } from "./draw-rows.js";
import * as engine from "./engine.js";
import { ROWS_A_SECOND } from "./film-reader.js";
import { Grid, roundSpacing } from "./frame.js";
import { Ruler } from "./ruler.js";
import { button, setUsable } from "./widgets.js";
import { figure, say } from "./words.js";

const MARGIN = { left: 46, top: 26, right: 14, bottom: 14 };
const DEEPEST_ZOOM = 4;
const LEAST_PIXELS_A_SECOND = 22;

/** Tracks are found in the average of this many rows above and below, to smooth their steps. */
const ROWS_AROUND = 3;

export class FilmPicture {
  /**
   * @param {import("./work.js").Work} work
   * @param {() => void} changed
   */
  constructor(work, changed) {
    // The picture is stored as a JPEG, so that even the longest film fits in the tab's storage.
    this.state = work.state("picture", { jpeg: "", width: 32, height: 2, leds: 8, zoom: 1 });
    this.source = el("canvas", { width: this.state.width, height: this.state.height });
    this.canvas = el("canvas", { role: "img", "aria-label": say("film.picture") });
    this.stage = div("stage", this.canvas);
    this.window = div("film-window", this.stage);
    this.zooms = [
      button(say("view.zoom_out"), () => this.zoomBy(0.5), { icon: "further", style: "bare" }),
      button(say("view.zoom_in"), () => this.zoomBy(2), { icon: "closer", style: "bare" }),
    ];
    /** @type {Ruler} */
    this.ruler = new Ruler(
      {
        element: this.stage,
        grid: () => this.grid(),
        clingPixels: 22,
        features: (row) => this.tracks(row),
        describe: ({ site, row }) =>
          say("film.end", {
            led: figure(site / this.perLed() + 0.5, 1),
            seconds: figure(row / ROWS_A_SECOND, 2),
          }),
        label: () => {
          const { leds, seconds } = this.reading();
          return say("film.label", { leds: figure(leds, 1), seconds: figure(seconds, 2) });
        },
        changed: () => {
          this.ruler.draw();
          changed();
        },
      },
      work,
      [1, 2].map((site) => ({ site, row: 0 })),
    );
    new ResizeObserver(() => this.draw()).observe(this.window);
    if (this.state.jpeg) {
      const image = el("img", { src: this.state.jpeg });
      image.addEventListener("load", () => {
        penFor(this.source, true).drawImage(image, 0, 0);
        this.draw();
      });
    }
  }

  perLed() {
    return this.source.width / this.state.leds;
  }

  /**
   * @param {ImageData} picture
   * @param {number} leds
   */
  show(picture, leds) {
    const { width, height } = picture;
    penFor(Object.assign(this.source, { width, height }), true).putImageData(picture, 0, 0);
    const jpeg = this.source.toDataURL("image/jpeg", 0.9);
    Object.assign(this.state, { jpeg, width, height, leds, zoom: 1 });
    const ends = [1, 2].map((i) => ({
      site: Math.round((i * width) / 3),
      row: Math.min(height - 1, i * ROWS_A_SECOND),
    }));
    Object.assign(this.ruler.state, { ends, isLaid: false });
    this.ruler.next = 0;
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.state.zoom = Math.max(1, Math.min(DEEPEST_ZOOM, this.state.zoom * factor));
    this.draw();
    const [{ site, row }] = this.ruler.shownEnds();
    const [x, y] = [this.grid().middleOf(site), this.grid().middleOfRow(row)];
    this.window.scrollTo(x - this.window.clientWidth / 2, y - this.window.clientHeight / 4);
  }

  grid() {
    const { left: x, top: y, right, bottom } = MARGIN;
    const width = this.stage.clientWidth - x - right;
    const height = this.stage.clientHeight - y - bottom;
    const shown = { firstSite: 1, sites: this.source.width, top: 0, rows: this.source.height };
    return new Grid({ x, y, width, height }, shown);
  }

  /** @param {number} row */
  tracks(row) {
    const { width, height } = this.source;
    const around = Math.max(0, Math.min(ROWS_AROUND, row, height - 1 - row));
    const { data } = penFor(this.source, true).getImageData(0, row - around, width, 2 * around + 1);
    const sums = new Int32Array(4 * width);
    data.forEach((value, i) => (sums[i % sums.length] += value));
    return [...engine.film(this.state.leds).tracks(sums)];
  }

  /** The ruler's reading, rounded as on the screen, so a pupil's division matches the lab's. */
  reading() {
    const [from, to] = this.ruler.fromAndTo();
    return {
      leds: Number((Math.abs(to.site - from.site) / this.perLed()).toFixed(1)),
      seconds: Number(((to.row - from.row) / ROWS_A_SECOND).toFixed(2)),
    };
  }

  draw() {
    const { zoom, leds } = this.state;
    if (this.window.clientWidth === 0 || this.source.height <= 2) {
      return;
    }
    const seconds = this.source.height / ROWS_A_SECOND;
    const width = zoom * this.window.clientWidth;
    const height = zoom * Math.max(this.window.offsetHeight - 2, LEAST_PIXELS_A_SECOND * seconds);
    this.stage.style.cssText = `width:${width}px;height:${height}px`;
    // The canvas is limited to 8 million pixels, because phones refuse much larger ones.
    const scale = Math.min(devicePixelRatio, Math.sqrt(8e6 / (width * height)));
    Object.assign(this.canvas, { width: scale * width, height: scale * height });
    const pen = penFor(this.canvas);
    const grid = this.grid();
    const { box } = grid;
    pen.scale(scale, scale);
    pen.drawImage(this.source, box.x, box.y, box.width, box.height);
    const inLeds = new Grid(box, { ...grid, sites: leds });
    drawSiteAxis({ pen, grid: inLeds, colours: coloursOf(this.canvas) }, "led.name", 36);
    const timeSpacing = Math.max(1, roundSpacing((28 * seconds) / box.height));
    for (let second = 0; second < seconds; second += timeSpacing) {
      const y = grid.middleOfRow(second * ROWS_A_SECOND);
      const label = say("film.seconds", { seconds: second });
      pen.fillText(label, box.x - 7, Math.max(y, box.y + 5), box.x - 8);
      pen.fillRect(box.x - 4, y - 0.5, 4, 1);
    }
    this.zooms.forEach((one, i) => setUsable(one, i ? zoom < DEEPEST_ZOOM : zoom > 1));
    this.ruler.draw();
  }
}
