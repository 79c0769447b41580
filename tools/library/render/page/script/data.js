// What page.c embeds, and words as the script holds them.

/**
 * One UTF-16 unit a letter, so that words can be sliced, compared and used as keys.
 * @typedef {string} Word
 */

/**
 * @typedef {object} Data
 * @property {string} system
 * @property {boolean} erase_neutral
 * @property {number} p
 * @property {number} most_letters
 * @property {number} words how many were explored
 * @property {boolean} whole whether those are all
 * @property {boolean} quadratic
 * @property {{quadratic: ?number, exponential: ?number, applies: ?string}} bounds
 * @property {string[]} names
 * @property {string} separator
 * @property {number[]} start
 * @property {[number, number[], number[]][]} rules see rules.h
 * @property {number} width
 * @property {?number[][]} windows
 * @property {[number[], ?number, ?number][]} ways see ways.h
 */

/** @param {number[]} letters */
export function wordOf(letters) {
  return letters.map((letter) => String.fromCharCode(letter)).join("");
}

/** @param {Data} data @param {Word} word */
export function namesOf(data, word) {
  return word.split("").map((letter) => data.names[letter.charCodeAt(0)]);
}

/** @param {Data} data @param {Word} word */
export function spell(data, word) {
  return namesOf(data, word).join(data.separator) || "ε";
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
