// Places a small graph in rows. Words take the even rows. An edge has a bend in each row that it
// crosses, so it passes between the words and has room for its label.
/** @import { Redex } from "./rulebook.js" */
/** @import { Vertex } from "./survey.js" */

/** @typedef {{x: number, row: number, width: number, links: Spot[]}} Spot */
/** @typedef {{source: Vertex, redex: Redex, spots: Spot[]}} Route From source to target. */

const BEND_WIDTH = 14;
const SPOT_GAP = 22;
const LAYOUT_PASSES = 24;

/**
 * Rows in which every edge leads down, but for those that close a cycle.
 * @param {Vertex} start
 */
function rowsOf(start) {
  /** @type {Vertex[]} */
  const order = [];
  /** @type {Map<Vertex, number>} */
  const rows = new Map();
  // The graph is small, so the recursion is shallow.
  const visit = (/** @type {Vertex} */ vertex) => {
    rows.set(vertex, 0);
    for (const { target } of vertex.edges) if (!rows.has(target)) visit(target);
    order.unshift(vertex);
  };
  visit(start);
  order.forEach((vertex, i) => {
    const above = vertex.sources.filter((source) => order.indexOf(source) < i);
    rows.set(vertex, Math.max(0, ...above.map((source) => (rows.get(source) ?? 0) + 2)));
  });
  return rows;
}

/**
 * Moves each spot of a row as near to its neighbours' mean as the others allow: spots that would
 * overlap join into a block, which stands at the mean of their wishes.
 * @param {Spot[]} row @param {(spot: Spot) => Spot[]} neighbours
 */
function settleRow(row, neighbours) {
  for (const spot of row) {
    const others = neighbours(spot);
    if (others.length) spot.x = others.reduce((sum, other) => sum + other.x, 0) / others.length;
  }
  row.sort((a, b) => a.x - b.x);
  /** @type {{spots: Spot[], left: number, width: number}[]} */
  const blocks = [];
  for (const spot of row) {
    let block = { spots: [spot], left: spot.x - spot.width / 2, width: spot.width + SPOT_GAP };
    for (let last; (last = blocks.at(-1)) && last.left + last.width > block.left; blocks.pop()) {
      const spots = [...last.spots, ...block.spots];
      const shift = ((block.left - last.left - last.width) * block.spots.length) / spots.length;
      block = { spots, left: last.left + shift, width: last.width + block.width };
    }
    blocks.push(block);
  }
  for (let { spots, left } of blocks) {
    for (const spot of spots) {
      spot.x = left + spot.width / 2;
      left += spot.width + SPOT_GAP;
    }
  }
}

/**
 * Sweeps down and up in turn to untangle the rows, then lets both sides pull to straighten them.
 * @param {Spot[][]} rows
 */
function settle(rows) {
  for (let pass = 0; pass < LAYOUT_PASSES; pass++) {
    const side = pass % 2 ? 1 : -1;
    const untangling = pass < LAYOUT_PASSES / 2;
    for (const row of side < 0 ? rows : [...rows].reverse()) {
      settleRow(row, (spot) =>
        spot.links.filter((to) => !untangling || to.row === spot.row + side),
      );
    }
  }
}

/** @param {Vertex[]} vertices the start first @param {(vertex: Vertex) => number} widthOf */
export function layOut(vertices, widthOf) {
  /** @type {Spot[][]} */
  const rows = [];
  const addSpot = (/** @type {number} */ row, /** @type {number} */ width) => {
    /** @type {Spot} */
    const spot = { x: 0, row, width, links: [] };
    (rows[row] ??= []).push(spot);
    return spot;
  };
  const places = new Map([...rowsOf(vertices[0])].map(([v, row]) => [v, addSpot(row, widthOf(v))]));
  /** @type {Route[]} */
  const routes = [];
  for (const [source, from] of places) {
    for (const { redex, target } of source.edges) {
      const to = places.get(target) ?? from;
      const direction = to.row < from.row ? -1 : 1;
      const bends = Math.max(1, Math.abs(to.row - from.row) - 1);
      const spots = [from];
      for (let i = 1; i <= bends; i++) spots.push(addSpot(from.row + i * direction, BEND_WIDTH));
      spots.push(to);
      spots.slice(1).forEach((spot, i) => {
        spot.links.push(spots[i]);
        spots[i].links.push(spot);
      });
      routes.push({ source, redex, spots });
    }
  }
  settle(rows);
  return { places, routes, spots: rows.flat() };
}
