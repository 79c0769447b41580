// The graph as SVG, from the first word on the trail that leads to few enough words.
import { spell } from "./data.js";
import { byId, classes, reveal, svg } from "./dom.js";
import { layOut } from "./layout.js";
import { survey } from "./survey.js";
/** @import { Data } from "./data.js" */
/** @import { Route, Spot } from "./layout.js" */
/** @import { Vertex } from "./survey.js" */
/** @import { Choice, Trail } from "./trail.js" */

const DRAWN_WORDS = 40;
const DRAWN_EDGES = 160;
const DRAWN_CHARACTERS = 40;
const CHARACTER_WIDTH = 8;
const ROW_HEIGHT = 46;
const BOX_HEIGHT = 26;
const MARGIN = 20;

/**
 * Where an edge meets a word's box, on its way to or from `bend`.
 * @param {Spot} box @param {Spot} bend
 */
function portOf(box, bend, shift = 0) {
  const reach = box.width / 2 - 8;
  const x = box.x + reach * Math.tanh((bend.x + shift - box.x) / (2 * reach));
  return { x, y: box.row * ROW_HEIGHT + Math.sign(bend.row - box.row) * (BOX_HEIGHT / 2 + 3) };
}

/**
 * A smooth path through the bends. An edge to its own source leaves and returns apart.
 * @param {Spot[]} spots
 */
function pathThrough(spots) {
  const [from, to] = [spots[0], spots[spots.length - 1]];
  const bends = spots.slice(1, -1);
  const shift = from === to ? 24 : 0;
  const points = [
    portOf(from, bends[0], -shift),
    ...bends.map(({ x, row }) => ({ x, y: row * ROW_HEIGHT })),
    portOf(to, bends[bends.length - 1], shift),
  ];
  /** The point `side` sixths of the way along the tangent at point `i`. */
  const handle = (/** @type {number} */ i, /** @type {number} */ side) => {
    const [before, after] = [points[i - 1] ?? points[i], points[i + 1] ?? points[i]];
    const { x, y } = points[i];
    return `${x + (side * (after.x - before.x)) / 6},${y + (side * (after.y - before.y)) / 6}`;
  };
  const curves = points
    .slice(1)
    .map((_, i) => `C${handle(i, 1)} ${handle(i + 1, -1)} ${handle(i + 1, 0)}`);
  return `M${handle(0, 0)} ${curves.join(" ")}`;
}

/** @param {Route} route @param {Trail} trail */
function drawEdge({ source, redex, spots }, trail) {
  const taken = trail.moves.some(
    (move, i) =>
      move.rule === redex.rule &&
      move.position === redex.position &&
      trail.words[i] === source.word,
  );
  const { x, row } = spots[Math.floor(spots.length / 2)];
  return svg(
    "g",
    { class: classes({ edge: true, taken }) },
    svg("path", { d: pathThrough(spots), "marker-end": "url(#arrow)" }),
    svg("text", { x, y: row * ROW_HEIGHT }, `${redex.position + 1}`),
  );
}

/** @param {Spot} spot @param {number} padding @param {string} name */
function drawBox({ width }, padding, name) {
  const [w, h] = [width + 2 * padding, BOX_HEIGHT + 2 * padding];
  return svg("rect", { class: name, x: -w / 2, y: -h / 2, width: w, height: h, rx: 5 + padding });
}

function drawArrowhead() {
  const size = { markerWidth: 9, markerHeight: 9, markerUnits: "userSpaceOnUse" };
  const tip = { refX: 7, refY: 4.5, orient: "auto" };
  return svg("marker", { id: "arrow", ...size, ...tip }, svg("path", { d: "M0,0 9,4.5 0,9Z" }));
}

export class GraphView {
  #data;
  #trail;
  #choose;
  /** @type {?{step: number, start: string, layout: ReturnType<typeof layOut>}} */
  #drawn = null;

  /** @param {Data} data @param {Trail} trail @param {(choice: Choice) => void} choose */
  constructor(data, trail, choose) {
    this.#data = data;
    this.#trail = trail;
    this.#choose = choose;
  }

  /** @param {Vertex} vertex */
  #label({ word }) {
    const characters = [...spell(this.#data, word)];
    const cut = characters.length > DRAWN_CHARACTERS;
    return characters.slice(0, DRAWN_CHARACTERS).join("") + (cut ? "…" : "");
  }

  #layOutAhead() {
    const { rulebook, word, moves } = this.#trail;
    const vertices = survey(rulebook, word, DRAWN_WORDS);
    const edges = vertices.flatMap((vertex) => vertex.edges);
    if (vertices.some((vertex) => vertex.open) || edges.length > DRAWN_EDGES) return null;
    const layout = layOut(vertices, (v) => this.#label(v).length * CHARACTER_WIDTH + 20);
    return { step: moves.length, start: word, layout };
  }

  /** @param {Vertex} vertex @param {Spot} spot */
  #drawWord(vertex, spot) {
    const { word, words, choices } = this.#trail;
    const choice = choices.find(({ result }) => result === vertex.word);
    const state = {
      current: word === vertex.word,
      visited: words.includes(vertex.word),
      next: !!choice,
    };
    const node = svg(
      "g",
      {
        class: classes({ node: true, ...state }),
        transform: `translate(${spot.x} ${spot.row * ROW_HEIGHT})`,
      },
      svg("title", {}, spell(this.#data, vertex.word)),
      drawBox(spot, 0, "box"),
      svg("text", {}, this.#label(vertex)),
    );
    if (vertex.edges.length === 0) node.append(drawBox(spot, 3, "frame"));
    if (choice) node.onclick = () => this.#choose(choice);
    return node;
  }

  /** @param {ReturnType<typeof layOut>} layout */
  #draw({ places, routes, spots }) {
    const left = Math.min(...spots.map(({ x, width }) => x - width / 2)) - MARGIN / 2;
    const width = Math.max(...spots.map((spot) => spot.x + spot.width / 2)) + MARGIN / 2 - left;
    const height = Math.max(...spots.map(({ row }) => row)) * ROW_HEIGHT + 2 * MARGIN;
    const viewBox = `${left} ${-MARGIN} ${width} ${height}`;
    return svg(
      "svg",
      { width, height, viewBox, role: "img", "aria-labelledby": "caption" },
      drawArrowhead(),
      ...routes.map((route) => drawEdge(route, this.#trail)),
      ...[...places].map(([vertex, spot]) => this.#drawWord(vertex, spot)),
    );
  }

  show() {
    if (!this.#drawn || this.#trail.words[this.#drawn.step] !== this.#drawn.start) {
      this.#drawn = this.#layOutAhead();
    }
    const box = byId("graph");
    if (!this.#drawn) {
      box.replaceChildren();
      byId("caption").textContent =
        "What lies ahead is too large to draw, or not all known. The graph appears when at most " +
        `${DRAWN_WORDS} words and ${DRAWN_EDGES} edges are left.`;
      return;
    }
    const { step, layout } = this.#drawn;
    box.replaceChildren(this.#draw(layout));
    reveal(box, box.querySelector(".current") ?? box);
    byId("caption").textContent =
      `Every word from ${step ? `step ${step} on` : "the start"}. Edges show positions; those ` +
      "taken are thick. The present word is filled, and normal words have a double frame.";
  }
}
