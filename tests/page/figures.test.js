// The page's figures and strategies, against the program's.
import assert from "node:assert/strict";
import { answer, testPages } from "./browser.js";

const BRAID = "s2 s3 s2 s2 s1 s2 s3 s3";

/** Seeded systems on three letters whose rules never lengthen a word, each with a word. */
function randomCases(count, leftLengths) {
  let state = 1;
  const below = (n) => (state = (state * 48271) % 2147483647) % n;
  const word = (length) => Array.from({ length }, () => "abc"[below(3)]).join(" ");
  const rule = () => {
    const length = leftLengths[below(leftLengths.length)];
    return `${word(length)} -> ${word(below(2) ? length : below(length))}`;
  };
  return Array.from({ length: count }, () => [
    ["letters: a b c", ...Array.from({ length: 5 }, rule)].join("\n"),
    word(7),
  ]);
}

/** What the table is to say of a step that gives `word`. */
function figuresThrough(system, word) {
  const { shortest, longest } = answer("explore", system, word);
  return [
    shortest === null ? "none" : `${shortest + 1}`,
    longest === null ? "∞" : `${longest + 1}`,
  ];
}

async function checkChoices(reader, system) {
  const choices = await reader.choices();
  for (const [i, [, ...figures]] of choices.entries()) {
    await reader.page.locator("#choices button").nth(i).dispatchEvent("click");
    assert.deepEqual(figures, figuresThrough(system, await reader.word()), system);
    await reader.press("u");
  }
  return choices.length;
}

testPages("figures", {
  async "embedded and searched figures are those of explore"(reader) {
    let checked = 0;
    for (const [system, word] of randomCases(8, [1, 2, 2, 3])) {
      await reader.open(system, word);
      checked += await checkChoices(reader, system);
      const embedded = await reader.choices();
      await reader.forgetFigures();
      assert.deepEqual(await reader.choices(), embedded);
    }
    assert.ok(checked > 20);
  },

  async "strategies take the steps of run"(reader) {
    const shortening = randomCases(30, [2]).filter((c) => !answer("explore", ...c).cyclic);
    assert.ok(shortening.length >= 5);
    for (const [system, word] of [["braid:4", BRAID], ...shortening.slice(0, 8)]) {
      await reader.open(system, word);
      for (const strategy of ["leftmost", "rightmost", "delta", "delta-mirror"]) {
        const { witness } = answer("run", system, word, "--strategy", strategy, "--trace");
        await reader.press("r");
        await reader.play(strategy);
        assert.equal(
          await reader.text("positions"),
          `Positions: ${witness.positions}`,
          `${strategy} on ${word} in ${system}`,
        );
      }
    }
  },

  async "a braid takes 12 to 25 steps"(reader) {
    await reader.open("braid:4", BRAID);
    assert.match(await reader.text("applies"), /quadratic bound is proved/);
    for (const [strategy, steps] of [
      ["shortest", /^12 of 28/],
      ["adversarial", /^25 of 28/],
      ["random", /^(1[2-9]|2[0-5]) /],
    ]) {
      await reader.press("r");
      await reader.play(strategy);
      assert.match(await reader.text("quadratic"), steps);
      assert.match(await reader.text("notice"), /: s1s2s1s3s2s1 s1s3 1 1/);
    }
  },

  async "a large graph gives a small file, and figures that are exact or unknown"(reader) {
    // Every order sorts this word in 36 steps.
    assert.ok((await reader.open("lex:9", "a9 a8 a7 a6 a5 a4 a3 a2 a1")) < 1e6);
    assert.deepEqual((await reader.choices())[0].slice(1), ["36", "36"]);
    await reader.forgetFigures();
    const seen = new Set();
    for (let left = 36; left > 0; left--) {
      for (const figure of (await reader.choices()).flatMap((row) => row.slice(1))) {
        assert.ok(figure === `${left}` || (figure === "unknown" && left > 21));
        seen.add(figure);
      }
      await reader.press("s");
    }
    assert.ok(seen.has("unknown"));
  },

  async "growing words have what figures can be proved"(reader) {
    await reader.open("a -> a a b, a -> c", "a");
    assert.deepEqual(await reader.choices(), [
      ["1 a → aab", "3", "∞"],
      ["1 a → c", "1", "1"],
    ]);
    await reader.open("a b -> b b a", "a^12 b", "--memory", "1M");
    assert.deepEqual(await reader.choices(), [["12 ab → bba", "unknown", "unknown"]]);
    await reader.play("adversarial");
    assert.equal(await reader.text("notice"), "The longest way on is unknown from here.");
  },

  async "rules on demand serve the explored part, and no more"(reader) {
    const word = "s1 s3 s2 s11 s2 s1";
    await reader.open("braid:12", word);
    await checkChoices(reader, "braid:12");
    await reader.play("leftmost");
    assert.match(await reader.text("notice"), /^Normal word/);
    await reader.open("braid:12", "(s1 s3 s5 s7 s9 s11 s2 s4 s6 s8 s10)^3", "--memory", "1M");
    await reader.play("leftmost");
    assert.match(await reader.text("notice"), /leaves the explored part/);
  },
});
