// The steps that a word allows.
import { wordOf } from "./data.js";
/** @import { Data, Word } from "./data.js" */

/** @typedef {{id: number, left: Word, right: Word}} Rule */
/** @typedef {{position: number, rule: Rule}} Redex Positions count from 0. */

/** @param {Word} word @param {Redex} redex */
export function rewrite(word, { position, rule }) {
  return word.slice(0, position) + rule.right + word.slice(position + rule.left.length);
}

export class Rulebook {
  /** @type {Map<Word, Rule[]>} */
  #byLeft = new Map();
  #lengths;
  #windows;
  #width;
  #narrowest;

  /** @param {Data} data */
  constructor(data) {
    for (const [id, letters, right] of data.rules) {
      const left = wordOf(letters);
      const alike = this.#byLeft.get(left) ?? [];
      alike.push({ id, left, right: wordOf(right) });
      this.#byLeft.set(left, alike);
    }
    this.#lengths = [...new Set(data.rules.map(([, left]) => left.length))];
    this.#windows = data.windows && new Set(data.windows.map(wordOf));
    this.#width = data.width;
    this.#narrowest = data.quadratic ? 2 : 1;
  }

  /**
   * By position, then in the order of the rules.
   * @param {Word} word
   */
  redexes(word) {
    /** @type {Redex[]} */
    const found = [];
    for (const length of this.#lengths) {
      for (let position = 0; position + length <= word.length; position++) {
        const rules = this.#byLeft.get(word.slice(position, position + length));
        rules?.forEach((rule) => found.push({ position, rule }));
      }
    }
    return found.sort((a, b) => a.position - b.position || a.rule.id - b.rule.id);
  }

  /**
   * Whether `redexes` is sure to miss none.
   * @param {Word} word
   */
  covers(word) {
    for (let i = 0; this.#windows && i + this.#narrowest <= word.length; i++) {
      if (!this.#windows.has(word.slice(i, i + this.#width))) return false;
    }
    return true;
  }
}
