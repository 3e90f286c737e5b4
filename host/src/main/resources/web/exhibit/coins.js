/**
 * Shows the reservoirs' coin tosses. Each is a small coin beside its row of the picture. A large
 * coin at each end shows tosses at a readable pace, and prefers those that send in a soliton.
 */

import { find, freshContext, part } from "./dom.js";

const FACES = { wall: "#ffd24a", blank: "#5d6677" };

/** How long each face stays up before a blank toss replaces it. */
const REST_MILLIS = { wall: 1500, blank: 3000 };

/** The shortest time between tosses, which keeps the coin under three flashes a second. */
const LEAST_REST_MILLIS = 700;

/** A tossed coin is shown edge-on for this long. A smooth turn would cost 15 extra frames. */
const TOSS_MILLIS = 160;

/**
 * Returns a function that draws one end's coins, given the picture's lines and height in lines.
 * @param {"left" | "right"} side
 * @returns {(lines: import("./feeds.js").Line[], height: number) => void}
 */
export function coinsAt(side) {
  const large = part(`coin-${side}`);
  /** @type {"wall" | "blank"} */
  let face = "blank";
  let landedAt = -Infinity;
  let wallWaits = false;
  let seen = Infinity;
  return (lines, height) => {
    const tosses = lines.filter((line) => line.serial > seen).map((line) => line.marks?.[side]);
    const rested = performance.now() - landedAt;
    seen = lines.at(-1)?.serial ?? seen;
    wallWaits ||= tosses.includes("wall");
    const due = wallWaits
      ? rested >= LEAST_REST_MILLIS
      : tosses.includes("blank") && rested >= REST_MILLIS[face];
    if (due) {
      face = large.dataset.face = wallWaits ? "wall" : "blank";
      wallWaits = false;
      landedAt = performance.now();
      if (!matchMedia("(prefers-reduced-motion)").matches) {
        large.style.scale = "1 0.35";
        setTimeout(() => (large.style.scale = ""), TOSS_MILLIS);
      }
    }
    drawTosses(side, lines, height);
  };
}

/**
 * @param {"left" | "right"} side
 * @param {import("./feeds.js").Line[]} lines
 * @param {number} height
 */
function drawTosses(side, lines, height) {
  const canvas = find(`tosses-${side}`, HTMLCanvasElement);
  const context = freshContext(canvas);
  const pitch = canvas.height / height;
  const radii = {
    blank: Math.min(0.3 * pitch, 0.1 * canvas.width),
    wall: Math.min(Math.max(0.75 * pitch, 0.1 * canvas.width), 0.22 * canvas.width),
  };
  const x = canvas.width * (side === "left" ? 0.72 : 0.28);
  for (const face of /** @type {const} */ (["blank", "wall"])) {
    context.fillStyle = FACES[face];
    context.beginPath();
    lines.forEach((line, index) => {
      if (line.marks?.[side] === face) {
        const y = canvas.height - (lines.length - index - 0.5) * pitch;
        context.moveTo(x, y);
        context.arc(x, y, radii[face], 0, 2 * Math.PI);
      }
    });
    context.fill();
  }
}
