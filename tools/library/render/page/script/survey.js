// The graph ahead of a word, found breadth first as far as a limit allows.
import { rewrite } from "./rulebook.js";
/** @import { Word } from "./data.js" */
/** @import { Redex, Rulebook } from "./rulebook.js" */

/**
 * @typedef {object} Vertex
 * @property {Word} word
 * @property {?Vertex} parent
 * @property {{redex: Redex, target: Vertex}[]} edges
 * @property {Vertex[]} sources one for each edge that ends here
 * @property {boolean} open whether edges may be missing
 */

const SURVEYED_LETTERS = 4e6;

/**
 * @param {Rulebook} rulebook @param {Word} start @param {number} mostWords
 * @returns {Vertex[]} the start first
 */
export function survey(rulebook, start, mostWords) {
  /** @type {Map<Word, Vertex>} */
  const vertices = new Map();
  /** @param {Word} word @param {?Vertex} parent */
  const vertexOf = (word, parent) => {
    const vertex = vertices.get(word) ?? { word, parent, edges: [], sources: [], open: true };
    vertices.set(word, vertex);
    return vertex;
  };
  vertexOf(start, null);
  let letters = 0;
  for (const vertex of vertices.values()) {
    for (const redex of rulebook.redexes(vertex.word)) {
      const target = vertexOf(rewrite(vertex.word, redex), vertex);
      vertex.edges.push({ redex, target });
      target.sources.push(vertex);
      letters += target.word.length;
      if (vertices.size > mostWords || letters > SURVEYED_LETTERS) return [...vertices.values()];
    }
    vertex.open = !rulebook.covers(vertex.word);
  }
  return [...vertices.values()];
}
