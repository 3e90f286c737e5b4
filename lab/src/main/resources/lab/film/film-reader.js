/** Reads one line of a video, frame by frame, into a picture: LEDs across, and time downwards. */

import { penFor } from "./calm-canvas.js";
import { el } from "./dom.js";
import * as engine from "./engine.js";

/** @typedef {{x: number, y: number}} Point In the pixels of the upright video. */

export const LONGEST_SECONDS = 60;
export const ROWS_A_SECOND = 30;

/** A colour change above this (out of 255) is real. A camera's noise is smaller. */
const CLEAR_CHANGE = 40;

/** The width of the sampled band, as a share of the strip's length. It allows for camera sway. */
const BAND = 0.03;
const ACROSS = 15;
const ALONG = 1200;

/** Longer gaps between frames are filled in by seeking, which is slow but misses nothing. */
const LONGEST_GAP_SECONDS = 0.12;
const PATIENCE_MILLIS = 15000;

/**
 * How far a point lies along the line from the first mark to the last, and how far off it. Both are
 * shares of the line's length.
 * @param {Point[]} marks The first, the middle and the last.
 */
export function middleOf([first, middle, last]) {
  const [dx, dy] = [last.x - first.x, last.y - first.y];
  const [mx, my] = [middle.x - first.x, middle.y - first.y];
  const squared = dx * dx + dy * dy;
  return { along: (mx * dx + my * dy) / squared, off: (my * dx - mx * dy) / squared };
}

/**
 * Returns a function that reads the video's present frame as one row of the picture.
 * @param {HTMLVideoElement} video
 * @param {Point[]} marks
 * @param {number} leds
 */
function rowReader(video, marks, leds) {
  const film = engine.film(leds);
  const [first, , last] = marks;
  const middle = middleOf(marks).along;
  const shares = Array.from({ length: leds * film.columnsPerLed() }, (_, i) =>
    film.along(i, middle),
  );
  const length = Math.hypot(last.x - first.x, last.y - first.y);
  const pen = penFor(el("canvas", { width: ALONG, height: ACROSS }), true);
  pen.translate(0, ACROSS / 2);
  pen.scale(ALONG / length, ACROSS / (BAND * length));
  pen.rotate(-Math.atan2(last.y - first.y, last.x - first.x));
  pen.translate(-first.x, -first.y);
  return () => {
    pen.drawImage(video, 0, 0, video.videoWidth, video.videoHeight);
    const { data } = pen.getImageData(0, 0, ALONG, ACROSS);
    const row = new Uint8ClampedArray(4 * shares.length).fill(255);
    shares.forEach((share, column) => {
      const x = Math.max(0, Math.min(ALONG - 1, Math.floor(share * ALONG)));
      const sums = [0, 0, 0];
      let weights = 0;
      for (let at = 4 * x; at < data.length; at += 4 * ALONG) {
        // Bright, colourful pixels get most weight, so that the LEDs outweigh a white background.
        const most = Math.max(data[at], data[at + 1], data[at + 2]);
        const weight = (8 + 1.25 * most - Math.min(data[at], data[at + 1], data[at + 2])) ** 3;
        sums.forEach((_, colour) => (sums[colour] += weight * data[at + colour]));
        weights += weight;
      }
      sums.forEach((sum, colour) => (row[4 * column + colour] = sum / weights));
    });
    return row;
  };
}

/**
 * @param {HTMLVideoElement} video
 * @param {number} time
 */
export function seek(video, time) {
  return new Promise((resolve, reject) => {
    video.onseeked = resolve;
    setTimeout(() => reject(new Error("stalled")), PATIENCE_MILLIS);
    video.currentTime = time;
  });
}

/**
 * Plays the video once, and notes each frame that the browser shows, with the frame's own time. A
 * browser that reports no frames is sampled by the video's clock instead.
 * @param {HTMLVideoElement} video
 * @param {(time: number) => void} note
 * @param {AbortSignal} signal
 */
async function playThrough(video, note, signal) {
  let isOver = false;
  let isReported = false;
  let lastTime = 0;
  /** @type {VideoFrameRequestCallback} */
  const onFrame = (_, { mediaTime }) => {
    if (!isOver) {
      isReported = true;
      note(mediaTime);
      video.requestVideoFrameCallback(onFrame);
    }
  };
  video.requestVideoFrameCallback?.(onFrame);
  // If playback is refused or stops, the missing frames are read later by seeking.
  await video.play().catch(() => {});
  for (let movedAt = performance.now(); !isOver;) {
    await new Promise((resolve) => setTimeout(resolve, 500 / ROWS_A_SECOND));
    movedAt = video.currentTime > lastTime ? performance.now() : movedAt;
    lastTime = video.currentTime;
    if (!isReported && !document.hidden) {
      note(lastTime);
    }
    const hasStalled = performance.now() - movedAt > PATIENCE_MILLIS;
    isOver = video.paused || signal.aborted || lastTime >= LONGEST_SECONDS || hasStalled;
  }
  video.pause();
}

/**
 * Reads a video into a picture. Each row is the frame nearest its time, so frame rates may vary.
 * @param {HTMLVideoElement} video
 * @param {{marks: Point[], leds: number}} strip
 * @param {(share: number) => void} onProgress
 * @param {AbortSignal} signal
 */
export async function readFilm(video, { marks, leds }, onProgress, signal) {
  const read = rowReader(video, marks, leds);
  // A film from a screen recorder may not know its length until it has been played.
  const seconds = () => Math.min(LONGEST_SECONDS, video.duration);
  /** @type {{time: number, row: Uint8ClampedArray}[]} */
  const frames = [];
  let covered = 0;
  /** @param {number} time */
  const note = (time) => {
    const since = time - (frames.at(-1)?.time ?? -Infinity);
    if (Math.abs(since) >= 0.4 / ROWS_A_SECOND) {
      frames.push({ time, row: read() });
      covered += Math.min(Math.abs(since), LONGEST_GAP_SECONDS);
      onProgress(Math.min(1, covered / seconds()));
    }
  };
  await seek(video, 0);
  note(0);
  await playThrough(video, note, signal);
  const noted = frames.map(({ time }) => time).filter((time) => time < seconds());
  const times = [...noted, seconds()].sort((a, b) => a - b);
  for (const [i, end] of times.entries()) {
    const parts = Math.ceil((end - times[i - 1]) / LONGEST_GAP_SECONDS);
    for (let part = 1; part < parts && !signal.aborted; part++) {
      const time = times[i - 1] + ((end - times[i - 1]) * part) / parts;
      await seek(video, time);
      note(time);
    }
  }
  signal.throwIfAborted();
  frames.sort((a, b) => a.time - b.time);
  const height = Math.max(2, Math.floor(seconds() * ROWS_A_SECOND));
  const picture = new ImageData(frames[0].row.length / 4, height);
  for (let row = 0, at = 0; row < picture.height; row++) {
    while (frames[at + 1] && frames[at].time + frames[at + 1].time < (2 * row) / ROWS_A_SECOND) {
      at++;
    }
    picture.data.set(frames[at].row, 4 * row * picture.width);
  }
  return picture;
}

/**
 * Whether a film's picture has tracks: a fifth of its LEDs, or 20 of them, change colour clearly.
 * @param {ImageData} picture
 * @param {number} leds
 */
export function hasTracks({ data, width }, leds) {
  const changing = new Set();
  data.forEach((value, i) => {
    const inFirstRow = i % (4 * width);
    if (Math.abs(value - data[inFirstRow]) > CLEAR_CHANGE) {
      changing.add(inFirstRow >> 2);
    }
  });
  return changing.size >= width * Math.min(1 / 5, 20 / leds);
}
