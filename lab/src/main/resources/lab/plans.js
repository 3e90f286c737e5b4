/** What each screen puts in the pupil's hands. A lesson has only what it needs. */

import * as engine from "./engine.js";

/** @typedef {import("./experiment.js").Setup} Setup */
/** @typedef {"circuit" | "cells" | "solitons" | "domains" | "difference"} View */
/** @typedef {"flip" | "empty" | "plus" | "minus" | "mirror" | "twin"} Tool */
/** @typedef {"ruler" | "counters" | "gate" | "led" | "average" | "theory"} Instrument */
/** @typedef {import("./instruments.js").Instruments} Instruments */

/**
 * @typedef {object} Plan
 * @property {string} name Its section in words.toml, and its name in a link.
 * @property {View[]} views The last is shown first.
 * @property {Tool[]} tools
 * @property {Instrument[]} instruments
 * @property {number[]} jumps
 * @property {number} rate
 * @property {boolean} [dice] Whether a new random start is offered.
 * @property {boolean} [reverses]
 * @property {boolean} [rewinds] Whether there are buttons that go back.
 * @property {{dice: boolean, steps: number}} [repeat] What one button does before it notes a reading.
 * @property {string[]} [axes] Those of its plot, if not the instrument's own.
 * @property {string[]} [without] What its instruments and tables leave out.
 * @property {number} [stopAt] The last step of a picture that is to be measured.
 * @property {(seed: number) => Setup} setup
 */

/**
 * @typedef {object} LessonParts
 * @property {number} rightChoice Which line of its `choices` is the right prediction.
 * @property {number[]} decimals Of each number that it asks for.
 * @property {(instruments: Instruments) => number} evidence How much has been measured.
 * @property {boolean} [signless] Whether a number is as right as its negative.
 * @property {number} enough The least evidence that can be judged.
 */

/** @typedef {Plan & LessonParts} LessonPlan */

/** @type {Plan} */
export const EXPLORE = {
  name: "explore",
  views: ["circuit", "cells", "solitons", "domains"],
  tools: ["flip", "plus", "minus", "mirror", "twin"],
  instruments: ["counters", "ruler", "gate", "led", "average", "theory"],
  jumps: [20, 500, 20000],
  rate: 12,
  dice: true,
  reverses: true,
  rewinds: true,
  setup(seed) {
    const [ends, left, right] = /** @type {const} */ (["OPEN", 0.14, 0.14]);
    const state = engine.sample(innerWidth < 700 ? 48 : 96, ends, left, right, seed);
    return { state, ends, left, right, seed, phase: 0, twin: 0 };
  },
};

/**
 * @param {string} name
 * @param {Partial<Plan> & LessonParts} parts
 * @returns {LessonPlan}
 */
function lessonPlan(name, parts) {
  const lesson = engine.lesson(name);
  return {
    name,
    views: ["circuit", "cells", "domains", "solitons"],
    tools: [],
    instruments: ["ruler"],
    jumps: [],
    rate: 16,
    setup: (seed) => ({
      state: lesson.start(seed),
      ends: lesson.ends(),
      left: lesson.left(),
      right: lesson.right(),
      twin: lesson.twinSite(seed),
      ghost: lesson.ghost(),
      seed,
      phase: 0,
    }),
    ...parts,
    without: ["note", ...(parts.without ?? [])],
  };
}

/** @param {Instruments} instruments */
function rulerReadings(instruments) {
  const readings = [instruments.read("ruler"), ...instruments.noted("ruler")];
  return readings.map(({ values }) => values).filter(({ steps }) => steps >= 0);
}

/** @param {Instruments} instruments */
function longestRuler(instruments) {
  return Math.max(0, ...rulerReadings(instruments).map(({ steps }) => steps));
}

/**
 * Readings of one run count as one, unless they are so many steps apart.
 * @param {import("./readings.js").Reading[]} readings
 */
function independent(readings, apart = Infinity) {
  return new Set(readings.map(({ run, step }) => `${run} ${Math.floor(step / apart)}`)).size;
}

export const LESSONS = [
  lessonPlan("speed", {
    rewinds: true,
    without: ["summary"],
    stopAt: 48,
    rightChoice: 1,
    decimals: [2],
    evidence: longestRuler,
    enough: 20,
  }),
  lessonPlan("collision", {
    rewinds: true,
    without: ["summary"],
    stopAt: 54,
    rightChoice: 2,
    decimals: [2],
    evidence: (instruments) =>
      rulerReadings(instruments).filter(({ sites, steps }) => steps <= 2 && sites !== 0).length,
    enough: 1,
  }),
  lessonPlan("reversal", {
    tools: ["empty"],
    instruments: ["counters"],
    jumps: [20],
    dice: true,
    reverses: true,
    repeat: { dice: true, steps: 0 },
    without: ["step", "summary"],
    axes: ["number", "surplus"],
    signless: true,
    stopAt: 40,
    rightChoice: 2,
    decimals: [0, 0],
    evidence: (instruments) => independent(instruments.noted("counters")),
    enough: 5,
  }),
  lessonPlan("fugacities", {
    views: ["domains", "solitons"],
    instruments: ["counters", "theory"],
    without: ["surplus", "unlike"],
    repeat: { dice: false, steps: 500 },
    rightChoice: 0,
    decimals: [3, 3],
    evidence: (instruments) => independent(instruments.noted("counters"), 250),
    enough: 10,
  }),
  lessonPlan("errors", {
    views: ["domains", "solitons"],
    instruments: ["average"],
    repeat: { dice: true, steps: 20000 },
    rightChoice: 2,
    decimals: [1],
    evidence: (instruments) =>
      independent(instruments.noted("average").filter(({ values }) => values.counted >= 10000)),
    enough: 6,
  }),
  lessonPlan("blinks", {
    views: ["circuit", "solitons", "domains", "cells"],
    instruments: ["led"],
    jumps: [20000],
    rate: 3,
    rightChoice: 1,
    decimals: [3],
    evidence: (instruments) =>
      (instruments.noted("led").at(-1) ?? instruments.read("led")).values.gaps,
    enough: 200,
  }),
  lessonPlan("butterfly", {
    views: ["solitons", "domains"],
    dice: true,
    rate: 24,
    rewinds: true,
    stopAt: 80,
    rightChoice: 2,
    decimals: [2],
    evidence: longestRuler,
    enough: 60,
  }),
];
