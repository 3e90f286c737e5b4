import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "./load.js";

const { readAmount, readNumber } = await load("read-number.js");
const values = (text) => readNumber(text).map(({ value }) => value);

test("a number is read as it is written", () => {
  const spellings = [
    [
      0.33,
      "0.33",
      "0,33",
      ".33",
      "33%",
      "3.3e-1",
      "3,3E−1",
      "3.3 × 10⁻¹",
      "3.3x10^-1 cells",
      "0.33 s-1",
      "v = 0.33 ± 1e-2",
    ],
    [1.5, "1½", "1 1/2", "3/2", "3:2", "١٫٥"],
    [1200, "1.2e3", "1.2·10³", "1 200"],
  ];
  for (const [value, ...texts] of spellings) {
    texts.forEach((text) => assert.deepEqual(values(text), [value], text));
  }
});

test("its last digit tells how far it was rounded", () => {
  assert.deepEqual(
    ["0.6", "0.60", "6.0e-1", "3/5"].map((text) => readNumber(text)[0].lastDigit),
    [0.1, 0.01, 0.01, 0],
  );
});

test("what is no number or has two meanings is not guessed", () => {
  ["", "fast", "1/0", "1.2.3", "1e3/2", "3 x 100"].forEach((text) =>
    assert.deepEqual(values(text), [], text),
  );
  assert.deepEqual(values("1,333"), [1333, 1.333]);
});

test("a stopwatch's display is read, unless it could mean two times", () => {
  assert.deepEqual(
    ["00:11.20", "0:11", "1:05,5", "11,2 s", "9 LEDs"].map(readAmount),
    [11.2, 11, 65.5, 11.2, 9],
  );
  ["11:20", "00:11:20", "0:00", "-3", "1,333", "11 min", "500ms", "60 cm"].forEach((text) =>
    assert.ok(Number.isNaN(readAmount(text)), text),
  );
});
