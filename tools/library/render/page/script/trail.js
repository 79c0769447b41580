// The steps taken so far, and the choices at their end.
import { wordOf } from "./data.js";
import { rewrite, Rulebook } from "./rulebook.js";
import { Ways } from "./ways.js";
/** @import { Data, Word } from "./data.js" */
/** @import { Redex } from "./rulebook.js" */
/** @import { Sweep } from "./strategies.js" */
/** @import { Way } from "./ways.js" */

/** @typedef {Redex & {result: Word, way: Way}} Choice `way` counts this step too. */
/** @typedef {Choice & {sweep?: Sweep}} Move A delta strategy notes how far it has come. */

export class Trail {
  /** @type {Move[]} */
  moves = [];
  /** @type {Choice[]} */
  choices = [];
  /** @type {Way} */
  way = { shortest: null, longest: null };
  /** Whether `choices` is sure to be all of them. */
  covered = true;
  #ways;

  /** @param {Data} data */
  constructor(data) {
    this.rulebook = new Rulebook(data);
    this.#ways = new Ways(data, this.rulebook);
    this.words = [wordOf(data.start)];
    this.#arrive();
  }

  get word() {
    return this.words[this.moves.length];
  }

  /** The steps since the word was last met, or 0 if it is new. */
  get cycleLength() {
    const earlier = this.words.slice(0, -1).lastIndexOf(this.word);
    return earlier < 0 ? 0 : this.moves.length - earlier;
  }

  /** @param {Move} move */
  take(move) {
    this.moves.push(move);
    this.words.push(move.result);
    this.#arrive();
  }

  /** @param {number} steps how many to keep */
  rewind(steps) {
    this.moves.length = steps;
    this.words.length = steps + 1;
    this.#arrive();
  }

  #arrive() {
    const redexes = this.rulebook.redexes(this.word);
    const results = redexes.map((redex) => rewrite(this.word, redex));
    const [way, ...ways] = this.#ways.ahead(this.word, results);
    const oneMore = (/** @type {?number} */ steps) => (steps === null ? null : steps + 1);
    this.way = way;
    this.covered = this.rulebook.covers(this.word);
    this.choices = redexes.map((redex, i) => ({
      ...redex,
      result: results[i],
      way: { shortest: oneMore(ways[i].shortest), longest: oneMore(ways[i].longest) },
    }));
  }
}
