/** The lesson that measures a soliton's speed on real LEDs, from a video or with a stopwatch. */

import { div, el, setText } from "./dom.js";
import * as engine from "./engine.js";
import { FilmMarker } from "./film-marker.js";
import { FilmPicture } from "./film-picture.js";
import { hasTracks, LONGEST_SECONDS } from "./film-reader.js";
import { lessonScreen } from "./lesson-screen.js";
import { FILM } from "./plans.js";
import { numberField } from "./read-number.js";
import { Readings } from "./readings.js";
import { STRIP, stripSetup } from "./strip-screen.js";
import { button, card, choices, panel } from "./widgets.js";
import { figure, say } from "./words.js";
import { saveSoon } from "./work.js";

const ROUTES = ["video", "stopwatch"];
const SHOWN = { leds: 1, seconds: 2, speed: 2, error: 2 };

/**
 * @param {import("./work.js").Work} work
 * @param {() => void} changed
 */
function stopwatch(work, changed) {
  const state = work.state("stopwatch", { leds: "", seconds: "" });
  const leds = numberField(say("film.stretch"), state, "leds", changed);
  const seconds = numberField(say("film.time"), state, "seconds", changed);
  let timer = 0;
  let startedAt = 0;
  const tick = () => seconds.set(figure((performance.now() - startedAt) / 1000, 2));
  const stop = () => {
    if (timer) {
      clearInterval(timer);
      timer = 0;
      tick();
      setText(toggle.children[0], say("film.start"));
    }
  };
  const start = () => {
    startedAt = performance.now();
    timer = setInterval(tick, 100);
    setText(toggle.children[0], say("film.stop"));
  };
  const startOrStop = () => (timer ? stop() : start());
  const toggle = button(say("film.start"), startOrStop, { style: "primary watch" });
  const prompt = el("p", { class: "prompt" }, say("film.ask_stopwatch"));
  return {
    element: div("stack stopwatch", prompt, leds.element, toggle, seconds.element),
    reading: () => ({ leds: leds.value(), seconds: timer ? NaN : seconds.value() }),
    stop,
  };
}

/**
 * @param {number} seed
 * @param {import("./work.js").Work} work
 */
export function filmScreen(seed, work) {
  const state = work.state("film", {
    route: ROUTES[0],
    isMarking: true,
    isCut: false,
    isBlank: false,
    rate: `${STRIP.rate}`,
    perCell: "1",
  });
  const picture = new FilmPicture(work, update);
  const watch = stopwatch(work, update);
  /** @param {Partial<typeof state>} changes */
  const set = (changes) => {
    Object.assign(state, changes);
    update();
    picture.draw();
  };
  const marker = new FilmMarker(work, (image, leds, isCut) => {
    picture.show(image, leds);
    set({ isMarking: false, isCut, isBlank: !hasTracks(image, leds) });
    saveSoon();
    theatre.scrollIntoView({ block: "nearest" });
  });
  const rate = numberField(say("film.rate"), state, "rate", update);
  const perCell = numberField(say("film.per_cell"), state, "perCell", update);
  const settings = () => ({ rate: rate.value(), per_cell: perCell.value() });

  /** @returns {import("./readings.js").Reading} */
  const read = () => {
    const byHand = state.route === "stopwatch";
    const isLaid = !state.isMarking && picture.ruler.state.isLaid;
    const onFilm = isLaid && !state.isBlank ? picture.reading() : { leds: NaN, seconds: NaN };
    const { leds, seconds } = byHand ? watch.reading() : onFilm;
    const error = engine.speedError(leds, seconds, byHand, perCell.value() || 1);
    const values = { leds, seconds, speed: leds / seconds, error, by_hand: Number(byHand) };
    return { run: "", note: "", values };
  };
  const columns = { shown: SHOWN, noted: Object.keys(SHOWN), axes: ["seconds", "leds"] };
  const table = new Readings("film", say("table.title"), columns, ["note"], work);
  const outputs = Object.keys(SHOWN).map(() => el("dd"));
  const gauges = Object.keys(SHOWN).map((key, i) =>
    el("div", { "data-gauge": key }, el("dt", {}, say(`column.${key}`)), outputs[i]),
  );
  const note = () =>
    Number.isFinite(read().values.speed)
      ? table.add(read())
      : setText(table.status, say("film.nothing"));
  const theory = el("p", { class: "hint" });

  const routes = choices("film.route", ROUTES, "film.with_", (route) => set({ route }));
  const hint = el("p", { class: "prompt" });
  const back = button(say("film.back"), () => set({ isMarking: true }));
  const measuring = div("stack", hint, picture.window, div("row", ...picture.zooms, back));
  const toPicture = button(say("film.to_picture"), () => set({ isMarking: false }));
  const marking = div("stack", marker.element, toPicture);
  const theatre = panel("theatre activity", routes.element, marking, measuring, watch.element);

  function update() {
    const { route, isMarking, isCut } = state;
    const { values } = read();
    routes.show(route);
    marking.hidden = route !== "video" || !isMarking;
    measuring.hidden = route !== "video" || isMarking;
    watch.element.hidden = route === "video";
    toPicture.hidden = !picture.state.jpeg;
    const cut = isCut ? ` ${say("film.cut", { seconds: LONGEST_SECONDS })}` : "";
    setText(hint, say(state.isBlank ? "film.no_tracks" : "film.ask_ruler") + cut);
    Object.entries(SHOWN).forEach(([key, decimals], i) =>
      setText(outputs[i], figure(values[key], decimals)),
    );
    const isSet = rate.value() > 0 && perCell.value() > 0;
    setText(theory, say(isSet ? "film.settings_hint" : "film.needs_rate"));
  }

  const instruments = div(
    "stack instruments",
    card(
      say("film.your_speed"),
      el("dl", { class: "pair gauges" }, ...gauges),
      div("row", button(say("instrument.note"), note, { icon: "pen", style: "primary" })),
      table.status,
    ),
    table.element,
    card(say("film.settings"), theory, div("pair", rate.element, perCell.element)),
  );
  const evidence = () => [settings(), ...table.rows.map(({ values }) => values)];
  const unnoted = () => ({ reading: read(), table });
  const leave = () => {
    marker.stop();
    watch.stop();
  };
  return lessonScreen(
    { plan: FILM, seed, work, evidence, unnoted, table: () => table.texts() },
    { theatre, instruments, forTeacher: stripSetup(), draw: () => set({}), leave },
  );
}
