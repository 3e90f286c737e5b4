/** Draws one plot from a list of marks, in axes by uPlot. The report carries this file too. */

import { quietAxis, themed } from "./charts.js";

/**
 * @typedef {{x: number, y: number, sigma?: number | null}} Spot
 * @typedef {{kind: "curve" | "dots" | "rings" | "bars" | "exact", spots: Spot[]}} Spots
 *   Curves and exact dots are predicted, the others measured. A bar with no sigma is drawn faint.
 * @typedef {{kind: "heat", xs: number[], ys: number[], rows: number[][], top: number}} Heat
 * @typedef {{label?: string, log?: boolean, whole?: boolean, down?: boolean, range?: [number, number], from?: number, hidden?: boolean, space?: number}} Axis
 *   Its space is the fewest pixels between two ticks.
 * @typedef {{x: Axis, y: Axis, marks: (Spots | Heat)[], height?: number, below?: Drawing}} Drawing
 *   The drawing below is a scale, or residuals. Without a range of its own it shares the x axis.
 */

/**
 * @param {Axis} axis
 * @param {number[]} all
 * @returns {[number, number]}
 */
function extent(axis, all) {
  const values = all.filter((value) => !axis.log || value > 0);
  if (axis.range || values.length === 0) {
    return axis.range ?? [0.1, 1];
  }
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (axis.log) {
    return [low / 1.5, high * 1.5];
  }
  const margin = axis.whole ? 0.7 : 0.07 * (high - low || 1);
  return [axis.from ?? low - margin, high + margin];
}

/**
 * @param {number} min
 * @param {number} max
 */
function logTicks(min, max) {
  const leading = max > 300 * min ? [1] : [1, 3];
  return Array.from({ length: 20 }, (_, i) => leading.map((digit) => digit * 10 ** (i - 14)))
    .flat()
    .filter((tick) => tick >= min && tick <= max);
}

/**
 * @param {Axis} axis
 * @param {uPlot.Axis} own
 */
function axisOf(axis, own) {
  return quietAxis({
    label: axis.label,
    show: !axis.hidden,
    values: (_, ticks) => ticks.map((tick) => `${Number(tick.toPrecision(6))}`.replace("-", "−")),
    ...(axis.whole && { incrs: [1, 2, 5, 10, 20], space: 24 }),
    ...(axis.log && {
      splits: (_, __, min, max) => logTicks(min, max),
      filter: (_, ticks) => ticks,
    }),
    ...own,
    ...(axis.space && { space: axis.space }),
  });
}

/** The pen of one chart, in its data's units. */
class Pen {
  /** @param {uPlot} chart */
  constructor(chart) {
    this.chart = chart;
    this.context = chart.ctx;
    this.pixel = uPlot.pxRatio;
  }

  /** @param {number} value */
  x(value) {
    return this.chart.valToPos(value, "x", true);
  }

  /** @param {number} value */
  y(value) {
    const { distr, min } = this.chart.scales.y;
    // A logarithmic axis has no zero, so that lies a little below its foot.
    return this.chart.valToPos(distr === 3 ? Math.max(value, (min ?? 1) / 10) : value, "y", true);
  }

  /** @param {Spots} marks */
  curve({ spots }) {
    this.context.strokeStyle = themed("--exact");
    this.context.lineWidth = 1.6 * this.pixel;
    this.context.setLineDash([6 * this.pixel, 4 * this.pixel]);
    this.context.beginPath();
    spots.forEach(({ x, y }) => this.context.lineTo(this.x(x), this.y(y)));
    this.context.stroke();
    this.context.setLineDash([]);
  }

  /**
   * Two sigma either way, as the bands of the other plots are.
   * @param {Spot[]} spots
   * @param {string} colour
   */
  errors(spots, colour) {
    this.context.strokeStyle = colour;
    this.context.lineWidth = 1.2 * this.pixel;
    this.context.beginPath();
    for (const { x, y, sigma } of spots) {
      if (sigma) {
        this.context.moveTo(this.x(x), this.y(y - 2 * sigma));
        this.context.lineTo(this.x(x), this.y(y + 2 * sigma));
      }
    }
    this.context.stroke();
  }

  /**
   * @param {Spot[]} spots
   * @param {string} edge
   * @param {string} inside
   */
  circles(spots, edge, inside) {
    Object.assign(this.context, {
      strokeStyle: edge,
      fillStyle: inside,
      lineWidth: 1.3 * this.pixel,
    });
    for (const { x, y } of spots) {
      this.context.beginPath();
      this.context.arc(this.x(x), this.y(y), (spots.length > 30 ? 2.2 : 3) * this.pixel, 0, 7);
      this.context.fill();
      this.context.stroke();
    }
  }

  /** @param {Spots} marks */
  dots({ spots }) {
    this.errors(spots, themed("--measured"));
    this.circles(spots, themed("--measured"), themed("--measured"));
  }

  /** @param {Spots} marks */
  rings({ spots }) {
    this.errors(spots, themed("--measured"));
    this.circles(spots, themed("--measured"), themed("--page"));
  }

  /** @param {Spots} marks */
  exact({ spots }) {
    this.circles(spots, themed("--text"), themed("--exact"));
  }

  /** @param {Spots} marks */
  bars({ spots }) {
    const foot = this.y(0);
    for (const { x, y, sigma } of spots) {
      this.context.fillStyle = themed("--measured") + (sigma ? "" : "66");
      const left = this.x(x - 0.31);
      this.context.fillRect(left, this.y(y), this.x(x + 0.31) - left, foot - this.y(y));
    }
    this.errors(spots, themed("--text"));
  }

  /** @param {Heat} heat */
  heat({ xs, ys, rows, top }) {
    const [halfX, halfY] = [(xs[1] - xs[0]) / 2, (ys[1] - ys[0]) / 2];
    const colours = [themed("--measured"), themed("--bad")];
    rows.forEach((row, j) => {
      const [y0, y1] = [ys[j] - halfY, ys[j] + halfY].map((y) => Math.round(this.y(y)));
      row.forEach((value, i) => {
        const [x0, x1] = [xs[i] - halfX, xs[i] + halfX].map((x) => Math.round(this.x(x)));
        this.context.fillStyle = colours[value < 0 ? 1 : 0];
        this.context.globalAlpha = Math.min(1, Math.abs(value) / top);
        this.context.fillRect(x0, y0, x1 - x0, y1 - y0);
      });
    });
    this.context.globalAlpha = 1;
  }

  /** @param {Drawing["marks"]} marks */
  draw(marks) {
    const { left, top, width, height } = this.chart.bbox;
    this.context.save();
    this.context.beginPath();
    this.context.rect(left, top, width, height);
    this.context.clip();
    for (const mark of marks) {
      if (mark.kind === "heat") {
        this.heat(mark);
      } else {
        this[mark.kind](mark);
      }
    }
    this.context.restore();
  }
}

/**
 * Returns how to take the plot away again.
 * @param {HTMLElement} into
 * @param {Drawing} drawing
 * @returns {() => void}
 */
export function drawMarks(into, { x, y, marks, height = 220, below }) {
  const spots = marks.flatMap((mark) => (mark.kind === "heat" ? [] : mark.spots));
  const across = extent(
    x,
    spots.map((spot) => spot.x),
  );
  const up = extent(
    y,
    spots.flatMap((spot) => [-2, 0, 2].map((times) => spot.y + times * (spot.sigma ?? 0))),
  );
  const grid = marks.some((mark) => mark.kind === "heat") ? { grid: { show: false } } : {};
  const size = () => ({ width: into.clientWidth || 300, height });
  const chart = new uPlot(
    {
      ...size(),
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, distr: x.log ? 3 : 1, range: () => across },
        y: { distr: y.log ? 3 : 1, dir: y.down ? -1 : 1, range: () => up },
      },
      axes: [
        axisOf(x, { size: 30, ...(!x.whole && { space: 40 }), ...grid }),
        axisOf(y, { size: y.down ? 36 : 68, ...grid }),
      ],
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [(self) => new Pen(self).draw(marks)] },
    },
    [across, up],
    into,
  );
  const resizing = new ResizeObserver(() => chart.setSize(size()));
  resizing.observe(into);
  const eraseBelow = below && drawMarks(into, { ...below, x: { range: across, ...below.x } });
  return () => {
    eraseBelow?.();
    resizing.disconnect();
    chart.destroy();
  };
}
