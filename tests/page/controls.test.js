// The page as a reader uses it.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { testPages } from "./browser.js";

testPages("controls", {
  async "clicks close a cycle, undo, and reach a normal word"(reader) {
    const click = (position) => reader.page.click(`.redex[data-position="${position}"]`);
    await reader.open("cycle44", "abcd");
    assert.deepEqual(await reader.choices(), [
      ["1 ab → ab'", "2", "∞"],
      ["3 cd → c'd", "2", "∞"],
    ]);
    assert.equal(await reader.page.locator(".node").count(), 5);
    assert.equal(await reader.page.locator(".edge").count(), 7);
    for (const position of [1, 3, 2]) await click(position);
    assert.equal(
      await reader.text("notice"),
      "Cycle closed: this is the start word again, 3 steps later.",
    );
    assert.equal(await reader.page.locator(".edge.taken").count(), 3);
    await reader.page.click("#undo");
    assert.equal(await reader.page.textContent(".current text"), "ab'c'd");
    await reader.page.click("#undo");
    await reader.page.click(".node:has(.frame)");
    assert.equal(await reader.text("notice"), "Normal word after 2 steps: ab''c''d");
    assert.equal(await reader.text("quadratic"), "2 of 6");
    assert.equal(await reader.text("exponential"), "2 of 11");
    assert.match(await reader.text("applies"), /Neither bound is proved/);
    await reader.page.click("#reset");
    assert.equal(await reader.word(), "a b c d");
  },

  async "the keyboard does it all, and keeps its focus"(reader) {
    await reader.open("cycle44", "abcd");
    await reader.press(["ArrowLeft", "Enter", "Enter"]);
    assert.equal(await reader.text("positions"), "Positions: 3,2");
    await reader.press("uu1s");
    assert.equal(await reader.text("positions"), "Positions: 1,2");
    await reader.press("rpp");
    await reader.page.clock.runFor(6000);
    assert.equal(await reader.text("steps"), "1");
    await reader.play("adversarial");
    assert.match(await reader.text("notice"), /Cycle closed/);
  },

  async "the reader chooses among the rules at a position"(reader) {
    await reader.open("a b -> c, a -> , a b -> b b", "a b");
    await reader.press("1");
    assert.deepEqual(await reader.page.locator(".redex").allTextContents(), [
      "1 → c",
      "1 → ε",
      "1 → bb",
    ]);
    await reader.press(["ArrowRight", "Enter"]);
    assert.equal(await reader.word(), "b");
  },

  async "names stay text"(reader) {
    const names = ["</script>", "<!--", "<script>", '"', "\\", "`", "&lt"];
    // In a .qrw file U+2028 ends a line, so only a file's name can hold it.
    const file = join(dirname(reader.file), "<b>\u2028.qrw");
    writeFileSync(file, `letters: ${names.join(" ")} z\n</script> <!-- -> z`);
    await reader.open(file, names.join(" "));
    assert.equal(await reader.text("system"), file);
    assert.equal(await reader.word(), names.join(" "));
    await reader.press("1");
    assert.equal(
      await reader.page.textContent(".current title"),
      ["z", ...names.slice(2)].join(" "),
    );
  },

  async "a narrow window does not scroll sideways, in light or dark"(reader) {
    await reader.page.setViewportSize({ width: 360, height: 700 });
    await reader.open("braid:4", "s2 s3 s2 s2 s1 s2 s3 s3");
    await reader.play("leftmost");
    assert.equal(await reader.page.evaluate(() => document.documentElement.scrollWidth), 360);
    const background = async (colorScheme) => {
      await reader.page.emulateMedia({ colorScheme });
      return reader.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    };
    assert.notEqual(await background("light"), await background("dark"));
  },

  async "words longer than the limit are refused"(reader) {
    await reader.open("a -> b^2000", "a b");
    await reader.press("1");
    assert.match(await reader.text("notice"), /more than 2000 letters/);
    assert.equal(await reader.text("steps"), "0");
  },
});
