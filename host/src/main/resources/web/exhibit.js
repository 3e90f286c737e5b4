/** The visitor screen. */

import { getStatus, getWords, repeat } from "./api.js";
import { Coins } from "./coins.js";
import { find, part, setText } from "./dom.js";
import { followLive } from "./feeds.js";
import { showFigure } from "./figure.js";
import { Languages } from "./languages.js";
import { Magnifier } from "./magnifier.js";
import { Picture } from "./picture.js";
import { Taps } from "./taps.js";

const picture = new Picture(find("picture", HTMLCanvasElement));
const languages = new Languages(show);
const coins = new Coins();
const taps = new Taps();
const magnifier = new Magnifier(picture, view, isDark);

/** @type {import("./api.js").Status | undefined} */
let status;

function view() {
  return status?.device?.view ?? "domains";
}

/** A device that falls silent at night leaves the screen dark until it was due to open. */
function isDark() {
  const isOverdue = !status?.connected && Date.now() >= Date.parse(status?.hours?.changesAt ?? "");
  return status?.hours?.dark === true && !isOverdue;
}

function show() {
  const words = languages.words();
  if (!status || !words) {
    return;
  }
  const { device } = status;
  const isRing = device?.boundary === "ring";
  document.documentElement.lang = words.language;
  document.title = words.title || "rca201";
  document.body.classList.toggle("dark", isDark());
  document.body.classList.toggle("ring", isRing);
  for (const element of document.querySelectorAll("[data-word]")) {
    setText(element, words[element.getAttribute("data-word") ?? ""] ?? "");
  }
  setText("waiting", words.waiting);
  setText("explanation", words[isRing ? "ring_explanation" : "explanation"]);
  const scene = device?.scene ?? "";
  setText(
    "caption",
    Object.hasOwn(words.captions, scene) ? words.captions[scene] : (device?.caption ?? ""),
  );
  picture.palette = status.palette;
  showFigure(status, words);
  taps.offer(status.mayTap, words);
  magnifier.use(words, `${scene} ${view()} ${device?.boundary} ${device?.sites}`);
}

followLive({
  picture,
  view,
  isDark,
  onDrawn(lines) {
    coins.show(lines, picture.height());
    taps.follow(lines, picture.height());
    magnifier.mark(lines);
  },
});

repeat(
  1000,
  async () => {
    // The words are asked for each time, since a host that has restarted may have new ones.
    const [fresh, words] = await Promise.all([
      getStatus(status?.figure?.physics ?? ""),
      getWords(),
    ]);
    status = fresh.device ? fresh : { ...fresh, hours: status?.hours };
    languages.offer([words, ...(words.translations ?? [])]);
    part("waiting").hidden = status.connected === true;
    show();
  },
  () => {
    part("waiting").hidden = false;
    if (status) {
      status = { ...status, connected: false, mayTap: false };
      show();
    }
  },
);
