/** The staff page. */
import { call, getFile, reasonOf, repeat } from "./api.js";
import { connectBackup } from "./backup.js";
import { download, find, part, setText, showNotices } from "./dom.js";
import * as editors from "./staff-editors.js";
import { attempt, post, SettingForm } from "./staff-form.js";

/** @typedef {import("./staff-form.js").Values} Values */

/**
 * @typedef {object} Report What the device says of its staff settings.
 * @property {string} whyNotLasting
 * @property {boolean} savedAreNewer
 * @property {number} overrideSeconds
 * @property {Values} configured
 * @property {Values} scenes
 * @property {Values} days
 */

/**
 * @typedef {object} Page Until the login is done, it has no other field.
 * @property {"done" | "password" | "token"} login
 * @property {boolean} hasPassword
 * @property {{state: string, sentence: string, notices: string[], scene: string, playlist: string, lit: boolean}} now
 * @property {Values} settings
 * @property {Report} [device]
 * @property {string} whyNoDevice
 * @property {import("./api.js").Words} words
 * @property {string} whyWordsNotLasting
 */

const MOST_FILE_BYTES = 70_000;
const REPORT_DELAY_MILLIS = 6000;
const CLOCK = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit" });

/** @type {Record<string, string>} */
const PLAYLIST_STATES = {
  playing: "The playlist is playing.",
  stopped: "The playlist is stopped, so this stays on show.",
};

/** @type {Report | undefined} */
let device;
let requests = 0;

/** The override last asked for. The LEDs are reported to follow it a few seconds later. */
let asked = { lit: true, at: -Infinity };

/** @type {SettingForm} */
const hoursForm = new SettingForm(
  "hours",
  editors.hours(
    () => ({ ...hoursForm.set, ...hoursForm.edits() }),
    () => hoursForm.installed,
  ),
  refresh,
);
const deviceForms = [
  new SettingForm(
    "brightness",
    editors.slider("brightness", "display.brightness", 100, "%"),
    refresh,
  ),
  new SettingForm("speed", editors.slider("speed", "chain.rate", 1, ""), refresh),
  new SettingForm("view", editors.view(), refresh),
  new SettingForm(
    "playlist",
    editors.playlist(() => Object.keys(device?.scenes ?? {})),
    refresh,
  ),
  hoursForm,
];
const wordsForm = new SettingForm("words", editors.words(), refresh);

/** @type {(state: string, sentence: string) => void} */
function showState(state, sentence) {
  part("sentence").hidden = !sentence;
  part("sentence").dataset.state = state;
  setText("sentence", sentence);
}

/** @type {(page: Page, report: Report) => void} */
function showDevice({ now, settings }, report) {
  setText("scene", editors.readable(now.scene) || "no named scene");
  setText("playlist-state", PLAYLIST_STATES[now.playlist] ?? "There is no playlist.");
  part("playlist-state").className = now.playlist === "stopped" ? "warning" : "quiet";
  part("resume").hidden = now.playlist !== "stopped";
  part("end-override").hidden = part("override-state").hidden = report.overrideSeconds === 0;
  // Rounded, since the report is a second or two old.
  const end = new Date(Date.now() + 1000 * (report.overrideSeconds + 30));
  const day =
    end.toDateString() === new Date().toDateString()
      ? ""
      : report.overrideSeconds < 86_400
        ? " tomorrow"
        : ` on ${end.toDateString()}`;
  const until = CLOCK.format(end) + day;
  const lit = performance.now() - asked.at < REPORT_DELAY_MILLIS ? asked.lit : now.lit;
  setText(
    "override-state",
    `It is being kept ${lit ? "lit" : "dark"} until ${until}, unless it is switched off at the wall.`,
  );
  part("saved-are-newer").hidden = !report.savedAreNewer;
  deviceForms.forEach((form) => form.show(settings, report.configured, report.whyNotLasting));
  if (!hoursForm.editing) {
    editors.showDays(report.days);
  }
}

async function refresh() {
  const request = ++requests;
  const page = /** @type {Page} */ (await call("api/staff"));
  if (request !== requests) {
    return;
  }
  const isIn = page.login === "done";
  part("login").hidden = page.login !== "password";
  part("no-password").hidden = page.login !== "token";
  part("inside").hidden = !isIn;
  part("details").hidden = !isIn || page.now.notices.length === 0;
  showState(page.now?.state ?? "", page.now?.sentence ?? "");
  if (isIn) {
    device = page.device ?? device;
    showNotices(page.now.notices);
    part("logout").hidden = !page.hasPassword;
    part("with-device").hidden = !page.device;
    part("no-device").hidden = Boolean(page.device);
    setText("no-device", page.whyNoDevice);
    if (page.device) {
      showDevice(page, page.device);
    }
    const installed = editors.installedWords(page.words, device?.scenes ?? {});
    wordsForm.show(page.settings, installed, page.whyWordsNotLasting);
  }
}

/** @type {(answer: string, work: () => Promise<unknown>, done?: string) => Promise<void>} */
async function act(answer, work, done = "") {
  await attempt(part(answer), work, done);
  await refresh().catch(reasonOf);
}

/** @type {(id: string, work: (event: SubmitEvent) => void) => void} */
function onSubmit(id, work) {
  part(id).addEventListener("submit", (event) => {
    event.preventDefault();
    work(event);
  });
}

/** @param {string} time The next time that the phone's clock reads this, as in "23:00". */
function secondsUntil(time) {
  const [hour, minute] = time.split(":").map(Number);
  const then = new Date();
  if (then.setHours(hour, minute, 0, 0) <= Date.now()) {
    then.setDate(then.getDate() + 1);
  }
  return Math.ceil((then.getTime() - Date.now()) / 1000);
}

const password = find("password", HTMLInputElement);
const until = find("until", HTMLInputElement);
const file = find("file", HTMLInputElement);
until.value = `${`${(new Date().getHours() + 2) % 24}`.padStart(2, "0")}:00`;

onSubmit("login", () =>
  act("login-answer", () =>
    post("login", { password: password.value }).then(() => (password.value = "")),
  ),
);
onSubmit("override", ({ submitter }) => {
  const order = { action: submitter?.getAttribute("value"), for: `${secondsUntil(until.value)}s` };
  act("override-answer", async () => {
    await post("now", order);
    asked = { lit: order.action === "light", at: performance.now() };
  });
});
part("end-override").addEventListener("click", () =>
  act("override-answer", () => post("now", { action: "light", for: "0" })),
);
for (const action of ["next", "resume"]) {
  part(action).addEventListener("click", () => act("scene-answer", () => post("now", { action })));
}
part("logout").addEventListener("click", () => act("login-answer", () => post("logout", {})));
part("download").addEventListener("click", () =>
  act(
    "file-answer",
    () => getFile("api/staff/file", "GET").then(({ name, bytes }) => download(name, bytes)),
    "Downloaded.",
  ),
);
part("load").addEventListener("click", () => file.click());
file.addEventListener("change", () => {
  const [chosen] = file.files ?? [];
  file.value = "";
  const warning = hoursForm.warning.textContent || wordsForm.warning.textContent;
  if (chosen && chosen.size > MOST_FILE_BYTES) {
    part("file-answer").className = "refused";
    setText(
      "file-answer",
      "This file is too large to be the settings. Choose exhibit-settings.toml.",
    );
  } else if (
    chosen &&
    confirm(
      `Replace all lasting settings with ${chosen.name}? Whatever the file lacks goes back to the installed setting, including the hours and the words. ${warning}`,
    )
  ) {
    const path = `api/staff/file?${new URLSearchParams({ name: chosen.name })}`;
    act("file-answer", () => call(path, { method: "POST", body: chosen }), "Loaded.");
  }
});
connectBackup();
addEventListener("beforeunload", (event) => {
  if ([...deviceForms, wordsForm].some((form) => form.editing)) {
    event.preventDefault();
  }
});

repeat(2000, refresh, () =>
  showState(
    "fault",
    "This page cannot reach the exhibit. Check that the exhibit is switched on, and that your phone is on its network.",
  ),
);
