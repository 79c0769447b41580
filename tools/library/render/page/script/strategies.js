// Who picks the next step. The names are those of `qrw run`, with `shortest` added.
/** @import { Move, Trail } from "./trail.js" */
/** @import { Measure } from "./ways.js" */

/**
 * Gives a move from a word that has some, or says why it cannot.
 * @typedef {(trail: Trail) => Move | string} Strategy
 */

/**
 * A place in δ_p or its mirror, counted from the end at which each round starts. A round begins at
 * the last of the letters that earlier rounds left unreached, and runs to the other end.
 * @typedef {{mirror: boolean, unreached: number, offset: number}} Sweep
 */

/** @param {Trail} trail @param {number} position */
function firstAt(trail, position) {
  return trail.choices.find((choice) => choice.position === position);
}

/** @param {Trail} trail @param {Measure} measure */
function extreme({ choices, way }, measure) {
  if (measure === "shortest" && way.shortest === Infinity) {
    return "No normal word can be reached from here.";
  }
  const best = choices.find((c) => way[measure] !== null && c.way[measure] === way[measure]);
  return best ?? `The ${measure} way on is unknown from here.`;
}

/**
 * Goes on from the last move if that was its own, and otherwise starts afresh.
 * @param {Trail} trail @param {boolean} mirror
 */
function delta(trail, mirror) {
  const { length } = trail.word;
  const last = trail.moves.at(-1)?.sweep;
  let { unreached, offset } =
    last?.mirror === mirror ? last : { unreached: length, offset: length };
  const redexAt = new Set(trail.choices.map((choice) => choice.position));
  for (; unreached >= 0; offset = --unreached) {
    for (; offset + 2 <= length; offset++) {
      const position = mirror ? length - 2 - offset : offset;
      const choice = redexAt.has(position) && firstAt(trail, position);
      if (!choice) continue;
      // A shortening rule moves the mirror's end. No pair may then take in an unreached letter.
      const next = mirror ? choice.result.length - 1 - position : offset + 1;
      return { ...choice, sweep: { mirror, unreached, offset: next < unreached ? length : next } };
    }
  }
  return "The strategy has run through its positions, and the word is not normal.";
}

/**
 * @param {boolean} quadratic
 * @returns {Record<string, Strategy>}
 */
export function strategiesFor(quadratic) {
  return {
    leftmost: ({ choices }) => choices[0],
    rightmost: ({ choices }) =>
      choices.reduce((best, choice) => (choice.position > best.position ? choice : best)),
    random: ({ choices }) => choices[Math.floor(Math.random() * choices.length)],
    adversarial: (trail) => extreme(trail, "longest"),
    shortest: (trail) => extreme(trail, "shortest"),
    ...(quadratic && {
      delta: (trail) => delta(trail, false),
      "delta-mirror": (trail) => delta(trail, true),
    }),
  };
}
