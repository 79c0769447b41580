// The heading, the notice, and the steps so far against the bounds.
import { counted, spell } from "./data.js";
import { byId, classes, html } from "./dom.js";
/** @import { Data } from "./data.js" */
/** @import { Trail } from "./trail.js" */

const LISTED_POSITIONS = 200;

/** @param {Data} data */
export function showHeading(data) {
  const name = data.system + (data.erase_neutral ? " without its neutral letter" : "");
  byId("system").textContent = name;
  document.title = `${name} – qrw`;
  const reached = `${data.whole ? "" : "at least "}${counted(data.words, "word")}`;
  byId("summary").textContent =
    `The start word has ${counted(data.p, "letter")} and reaches ${reached}, itself included.`;
}

/** @param {string} text @param {string} tone */
export function showNotice(text, tone = "warning") {
  byId("notice").textContent = text;
  byId("notice").className = tone;
}

/** @param {Data} data @param {Trail} trail */
function describeWord(data, { word, moves, choices, covered, cycleLength }) {
  if (cycleLength) {
    const since = moves.length - cycleLength;
    const when = since ? `the word after step ${since}` : "the start word";
    showNotice(`Cycle closed: this is ${when} again, ${counted(cycleLength, "step")} later.`);
  } else if (!covered) {
    showNotice(
      "This word leaves the explored part: rules that this page does not hold may apply too. " +
        "Undo, or run qrw explore from this word.",
    );
  } else if (choices.length === 0) {
    showNotice(
      `Normal word after ${counted(moves.length, "step")}: ${spell(data, word)}`,
      "normal",
    );
  } else {
    showNotice(`${counted(choices.length, "choice")} for step ${moves.length + 1}.`, "");
  }
}

/** @param {Data} data @param {number} steps */
function showBounds({ bounds, p, quadratic }, steps) {
  const rows = [
    { name: "quadratic", formula: ["p(p−1)/2"], bound: bounds.quadratic },
    {
      name: "exponential",
      formula: ["2", html("sup", {}, "p"), "−p−1"],
      bound: bounds.exponential,
    },
  ].flatMap(({ name, formula, bound }) => {
    const style = { class: classes({ applies: name === bounds.applies }) };
    const most = bound ?? Number.MAX_SAFE_INTEGER;
    const limit = bound === null ? ["more than 2", html("sup", {}, "53")] : [`${bound}`];
    return [
      html("span", style, ...formula),
      html("progress", { value: steps, max: most, "aria-label": `Against the ${name} bound` }),
      html("span", { ...style, id: name }, `${steps} ${steps > most ? ">" : "of"} `, ...limit),
    ];
  });
  byId("bounds").replaceChildren(...rows);
  const neither = quadratic
    ? "Neither bound is proved for this system"
    : "The system is not quadratic, so neither bound applies";
  byId("applies").textContent =
    `p = ${p}. ${bounds.applies ? `The ${bounds.applies} bound is proved for this system` : neither}.`;
}

/** @param {Data} data @param {Trail} trail */
export function showStatus(data, trail) {
  const steps = trail.moves.length;
  const positions = trail.moves.slice(-LISTED_POSITIONS).map((move) => move.position + 1);
  byId("steps").textContent = `${steps}`;
  byId("positions").textContent = `Positions: ${steps > LISTED_POSITIONS ? "…," : ""}${positions}`;
  byId("positions").hidden = steps === 0;
  showBounds(data, steps);
  describeWord(data, trail);
}
