// The word with a bar under each redex, and the table of choices.
import { namesOf, spell } from "./data.js";
import { byId, classes, html, reveal } from "./dom.js";
/** @import { Data } from "./data.js" */
/** @import { Choice, Trail } from "./trail.js" */

/** @param {Data} data @param {Choice} choice */
function spellRule(data, { rule }) {
  return `${spell(data, rule.left)} → ${spell(data, rule.right)}`;
}

/**
 * Makes a button stand for a choice, and light up its letters.
 * @param {HTMLElement} button @param {Choice} choice @param {(choice: Choice) => void} choose
 */
function bindChoice(button, choice, choose) {
  const { position, rule } = choice;
  const cover = (/** @type {boolean} */ on) => {
    for (let i = position; i < position + rule.left.length; i++) {
      byId("word").children[i]?.classList.toggle("covered", on);
    }
  };
  button.dataset.position = `${position + 1}`;
  button.onclick = () => choose(choice);
  button.onpointerenter = button.onfocus = () => cover(true);
  button.onpointerleave = button.onblur = () => cover(false);
  return button;
}

/** @param {Data} data @param {Trail} trail */
function letterTiles(data, trail) {
  const last = trail.moves.at(-1);
  return (trail.word ? namesOf(data, trail.word) : ["ε"]).map((name, i) => {
    const written = !!last && i >= last.position && i < last.position + last.rule.right.length;
    return html("span", { class: classes({ letter: true, new: written }) }, name);
  });
}

/** @param {Data} data @param {Trail} trail @param {(choice: Choice) => void} choose */
export function showWord(data, trail, choose) {
  /** @type {number[]} Where the last bar of each row ends. */
  const rowEnds = [];
  const bars = trail.choices.map((choice, i, all) => {
    const { position, rule } = choice;
    const shared = all[i - 1]?.position === position || all[i + 1]?.position === position;
    const title = `Position ${position + 1}: ${spellRule(data, choice)}`;
    const label = shared ? `${position + 1} → ${spell(data, rule.right)}` : `${position + 1}`;
    const bar = html("button", { class: "redex", title, "aria-label": title }, label);
    const free = rowEnds.findIndex((end) => end <= position);
    const row = free < 0 ? rowEnds.length : free;
    rowEnds[row] = position + rule.left.length;
    bar.style.gridArea = `${row + 2} / ${position + 1} / auto / span ${rule.left.length}`;
    return bindChoice(bar, choice, choose);
  });
  const box = byId("word");
  box.replaceChildren(...letterTiles(data, trail), ...bars);
  const written = box.querySelector(".new");
  if (written) reveal(box, written);
}

/** @param {?number} steps @param {string} endless */
function figureCell(steps, endless) {
  if (steps === null) return html("td", { class: "quiet" }, "unknown");
  return html("td", {}, steps === Infinity ? endless : `${steps}`);
}

/** @param {Data} data @param {Trail} trail @param {(choice: Choice) => void} choose */
export function showChoices(data, trail, choose) {
  const rows = trail.choices.map((choice) => {
    const position = html("b", {}, `${choice.position + 1}`);
    const button = html("button", {}, position, " ", spellRule(data, choice));
    return html(
      "tr",
      {},
      html("td", {}, bindChoice(button, choice, choose)),
      figureCell(choice.way.shortest, "none"),
      figureCell(choice.way.longest, "∞"),
    );
  });
  byId("choices").replaceChildren(...rows);
  byId("choosing").hidden = rows.length === 0;
}
