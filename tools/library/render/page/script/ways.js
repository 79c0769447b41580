// The shortest and the longest way on from a word: exact, or unknown.
import { wordOf } from "./data.js";
import { survey } from "./survey.js";
/** @import { Data, Word } from "./data.js" */
/** @import { Rulebook } from "./rulebook.js" */
/** @import { Vertex } from "./survey.js" */

/** @typedef {"shortest" | "longest"} Measure */
/** @typedef {Record<Measure, ?number>} Way Infinity where there is no end, null if unknown. */

const SEARCHED_WORDS = 20000;
const LOOP_STEPS = 8;

/**
 * The fewest steps to one of `goals`, for the vertices that reach one.
 * @param {Vertex[]} goals
 */
function distancesTo(goals) {
  const distances = new Map(goals.map((goal) => [goal, 0]));
  for (const [vertex, distance] of distances) {
    for (const source of vertex.sources) {
      if (!distances.has(source)) distances.set(source, distance + 1);
    }
  }
  return distances;
}

/**
 * A word that contains one that it came from can repeat those steps for ever.
 * @param {Vertex} vertex
 */
function loops({ word, parent }) {
  for (let steps = 0; parent && steps < LOOP_STEPS; steps++, parent = parent.parent) {
    if (word.includes(parent.word)) return true;
  }
  return false;
}

/**
 * The most steps along the edges found. A vertex that reaches a cycle or a loop has no entry.
 * @param {Vertex[]} vertices
 */
function heightsOf(vertices) {
  const waiting = new Map(vertices.map((v) => [v, loops(v) ? Infinity : v.edges.length]));
  const heights = new Map(vertices.filter((v) => waiting.get(v) === 0).map((v) => [v, 0]));
  // Vertices enter in the order of their heights, so the last edge settled is the highest.
  for (const [vertex, height] of heights) {
    for (const source of vertex.sources) {
      const left = (waiting.get(source) ?? 0) - 1;
      waiting.set(source, left);
      if (left === 0) heights.set(source, height + 1);
    }
  }
  return heights;
}

/**
 * Keeps the figures that no edge missing from an open vertex could change.
 * @param {Vertex[]} vertices
 * @returns {Map<Word, Way>}
 */
function measureWays(vertices) {
  const toNormal = distancesTo(vertices.filter((v) => !v.open && v.edges.length === 0));
  const toOpen = distancesTo(vertices.filter((v) => v.open));
  const heights = heightsOf(vertices);
  return new Map(
    vertices.map((vertex) => {
      const shortest = toNormal.get(vertex) ?? Infinity;
      const longest = heights.get(vertex) ?? Infinity;
      const way = {
        shortest: shortest <= (toOpen.get(vertex) ?? Infinity) ? shortest : null,
        longest: longest === Infinity || !toOpen.has(vertex) ? longest : null,
      };
      return [vertex.word, way];
    }),
  );
}

export class Ways {
  #rulebook;
  /** @type {Map<Word, Way>} */
  #embedded = new Map();
  /** @type {Map<Word, Way>} */
  #searched = new Map();

  /** @param {Data} data @param {Rulebook} rulebook */
  constructor(data, rulebook) {
    this.#rulebook = rulebook;
    const figure = (/** @type {?number} */ steps) => (steps === -1 ? Infinity : steps);
    for (const [letters, shortest, longest] of data.ways) {
      const word = wordOf(letters);
      this.#embedded.set(word, {
        shortest: figure(shortest) ?? this.#known(word, "shortest"),
        longest: figure(longest) ?? this.#known(word, "longest"),
      });
    }
  }

  /** @param {Word} word @param {Measure} measure */
  #known(word, measure) {
    return this.#embedded.get(word)?.[measure] ?? this.#searched.get(word)?.[measure] ?? null;
  }

  /**
   * The ways on from `word` and from each of `results`, the words one step from it.
   * @param {Word} word @param {Word[]} results
   * @returns {Way[]}
   */
  ahead(word, results) {
    const lookUp = () =>
      [word, ...results].map((w) => ({
        shortest: this.#known(w, "shortest"),
        longest: this.#known(w, "longest"),
      }));
    if (lookUp().some((way) => way.shortest === null || way.longest === null)) {
      this.#searched = measureWays(survey(this.#rulebook, word, SEARCHED_WORDS));
    }
    return lookUp();
  }
}
