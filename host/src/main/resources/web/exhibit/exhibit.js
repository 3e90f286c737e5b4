import { getStatus, getWords, repeat } from "./api.js";
import { coinsAt } from "./coins.js";
import { find, part } from "./dom.js";
import { followLive } from "./feeds.js";
import { showFigure } from "./figure.js";
import { Languages } from "./languages.js";
import { Magnifier } from "./magnifier.js";
import { fitBoxes, write } from "./paging.js";
import { labelPicture } from "./picture-labels.js";
import { cssColour, Picture } from "./picture.js";
import { Taps } from "./taps.js";
import { Turns } from "./turns.js";

/** For each view, the key of the sentence about its colours, and their places in the palette. */
const LEGENDS = new Map([
  ["solitons", { key: "colours_walls", inks: [4, 5] }],
  ["occupation", { key: "colours_cells", inks: [7, 0] }],
]);
const DOMAINS_LEGEND = { key: "colours", inks: [1, 2, 3] };

/** The words are fetched only with every third status, because they seldom change. */
const STATUSES_PER_WORDS = 3;

/** While the device is silent, the exhibit is assumed to be open for this many hours a day. */
const OPEN_HOURS = 10;

const picture = new Picture(find("picture", HTMLCanvasElement));
const languages = new Languages(() => {
  show();
  turns.startOver();
});
const coins = [coinsAt("left"), coinsAt("right")];
const taps = new Taps();
const magnifier = new Magnifier(picture, view, isDark);
const turns = new Turns(magnifier);

/** @type {import("./api.js").Status | undefined} */
let status;
let sinceWords = 0;
let lastShown = "";
/** @type {import("./feeds.js").Line[]} */
let drawn = [];

function view() {
  return status?.device?.view ?? "domains";
}

/** Whether the exhibit is closed. If the device is silent, its last hours are assumed to recur. */
function isDark() {
  const wasDark = status?.hours?.dark === true;
  const hoursOverdue = (Date.now() - Date.parse(status?.hours?.changesAt ?? "")) / 3_600_000;
  if (status?.connected || !(hoursOverdue >= 0)) {
    return wasDark;
  }
  return wasDark ? hoursOverdue % 24 >= OPEN_HOURS : hoursOverdue % 24 < 24 - OPEN_HOURS;
}

function show() {
  const words = languages.words();
  if (!status || !words) {
    return;
  }
  document.body.classList.toggle("dark", isDark());
  if (isDark()) {
    return;
  }
  const { device, palette, mayTap, connected } = status;
  const wanted = JSON.stringify([words, device, palette, mayTap, connected]);
  if (wanted !== lastShown) {
    lastShown = wanted;
    showScene(status, words);
  }
  labelPicture(drawn, device, words);
  showFigure(status, words);
  if (!status.figure && part("label").dataset.turn === "numbers") {
    turns.startOver();
  }
  fitBoxes();
}

/**
 * @param {import("./api.js").Status} status
 * @param {import("./api.js").Words} words
 */
function showScene({ device, palette, mayTap, connected, live }, words) {
  const isRing = device?.boundary === "ring";
  const scene = device?.scene ?? "";
  document.documentElement.lang = words.language;
  document.title = words.title || "rca201";
  document.body.classList.toggle("ring", isRing);
  for (const element of document.querySelectorAll("[data-word]")) {
    write(element, words[element.getAttribute("data-word") ?? ""] ?? "");
  }
  part("waiting").hidden = connected === true;
  write(part("waiting"), live ? words.waiting : words.not_live);
  write(part("explanation"), words[isRing ? "ring_explanation" : "explanation"]);
  const caption = Object.hasOwn(words.captions, scene) ? words.captions[scene] : device?.caption;
  write(part("caption"), caption ?? "");
  const { key, inks } = LEGENDS.get(view()) ?? DOMAINS_LEGEND;
  const swatches = inks.map(
    (ink, i) => `${cssColour(palette[ink])} 0 ${(100 * (i + 1)) / inks.length}%`,
  );
  write(part("colours"), words[key]);
  part("colours").style.setProperty("--swatches", `linear-gradient(90deg, ${swatches})`);
  picture.palette = palette;
  taps.offer(mayTap, words[isRing ? "tap_ring" : "tap"], words);
  magnifier.use(words, `${scene} ${view()} ${device?.boundary} ${device?.sites}`);
}

followLive({
  picture,
  view,
  rate: () => Number(status?.device?.rate),
  isDark: () => isDark() || !status?.live,
  onDrawn(lines) {
    drawn = lines;
    // The coins come first, because they read sizes, which forces a layout after any change.
    coins.forEach((showCoins) => showCoins(lines, picture.height()));
    labelPicture(lines, status?.device, languages.words());
    taps.follow(lines, picture);
    magnifier.mark(lines);
  },
});

repeat(
  1000,
  async () => {
    const [fresh, words] = await Promise.all([
      getStatus(status?.figure?.physics ?? ""),
      sinceWords === 0 ? getWords() : undefined,
    ]);
    sinceWords = (sinceWords + 1) % STATUSES_PER_WORDS;
    status = fresh.device ? fresh : { ...fresh, hours: status?.hours };
    if (words) {
      languages.offer([words, ...(words.translations ?? [])]);
    }
    show();
  },
  () => {
    sinceWords = 0;
    if (status) {
      status = { ...status, connected: false, mayTap: false };
      show();
    }
  },
);
