// Joins the controls to the trail and its views.
import { byId, html } from "./dom.js";
import { GraphView } from "./graph_view.js";
import { handleKey, keepingFocus } from "./keyboard.js";
import { showHeading, showNotice, showStatus } from "./status_view.js";
import { strategiesFor } from "./strategies.js";
import { Trail } from "./trail.js";
import { showChoices, showWord } from "./word_view.js";
/** @import { Data } from "./data.js" */
/** @import { Move } from "./trail.js" */

const PLAY_MILLISECONDS = 600;

class Page {
  #data;
  #trail;
  #graph;
  #strategies;
  #menu = /** @type {HTMLSelectElement} */ (byId("strategy"));
  /** The pending step of a strategy that is playing, or 0. */
  #timer = 0;

  /** @param {Data} data */
  constructor(data) {
    this.#data = data;
    this.#trail = new Trail(data);
    this.#graph = new GraphView(data, this.#trail, this.#choose);
    this.#strategies = strategiesFor(data.quadratic);
  }

  open() {
    this.#menu.append(...Object.keys(this.#strategies).map((name) => html("option", {}, name)));
    byId("undo").onclick = () => this.#rewind(Math.max(0, this.#trail.moves.length - 1));
    byId("reset").onclick = () => this.#rewind(0);
    byId("play").onclick = () => (this.#timer ? this.#setPlaying(false) : this.#play());
    byId("step").onclick = () => {
      this.#setPlaying(false);
      this.#step();
    };
    document.onkeydown = handleKey;
    byId("main").hidden = false;
    this.#show();
  }

  get #canStep() {
    return this.#trail.covered && this.#trail.choices.length > 0;
  }

  #show() {
    keepingFocus(() => {
      showWord(this.#data, this.#trail, this.#choose);
      showChoices(this.#data, this.#trail, this.#choose);
    });
    showStatus(this.#data, this.#trail);
    this.#graph.show();
    const moved = this.#trail.moves.length > 0;
    const usable = { undo: moved, reset: moved, step: this.#canStep, play: this.#canStep };
    for (const [id, on] of Object.entries(usable)) byId(id).setAttribute("aria-disabled", `${!on}`);
  }

  /** @param {Move} move @returns {boolean} whether it was taken */
  #take(move) {
    const most = this.#data.most_letters;
    if (move.result.length > most) {
      showNotice(
        `That step would give a word of more than ${most} letters, the most for this page.`,
      );
      return false;
    }
    this.#trail.take(move);
    this.#show();
    return true;
  }

  /** @param {Move} move */
  #choose = (move) => {
    this.#setPlaying(false);
    this.#take(move);
  };

  /** @param {number} steps */
  #rewind(steps) {
    this.#setPlaying(false);
    this.#trail.rewind(steps);
    this.#show();
  }

  /** @returns {boolean} whether the strategy took a step */
  #step() {
    if (!this.#canStep) return false;
    const move = this.#strategies[this.#menu.value](this.#trail);
    if (typeof move !== "string") return this.#take(move);
    showNotice(move);
    return false;
  }

  // Only a random run that meets a word again may yet go another way.
  #play() {
    const stepped = this.#step();
    const stuck = this.#trail.cycleLength > 0 && this.#menu.value !== "random";
    this.#setPlaying(stepped && this.#canStep && !stuck);
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    clearTimeout(this.#timer);
    this.#timer = playing ? setTimeout(() => this.#play(), PLAY_MILLISECONDS) : 0;
    byId("play-label").textContent = playing ? "Pause" : "Play";
  }
}

/** @type {Data} */
const embedded = JSON.parse(byId("data").textContent ?? "");
showHeading(embedded);
new Page(embedded).open();
