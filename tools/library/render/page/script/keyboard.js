// Shortcuts, and keeping the focus while buttons are replaced.
import { byId } from "./dom.js";

/** @param {Element} box */
function choiceButtons(box) {
  return [...box.querySelectorAll("button")];
}

/**
 * Runs `redraw`. If a choice had the focus, the first from that position on gets it.
 * @param {() => void} redraw
 */
export function keepingFocus(redraw) {
  const focused = document.activeElement;
  const box = focused?.closest("#word, #choices");
  const position = Number(focused?.getAttribute("data-position"));
  redraw();
  if (!box) return;
  const buttons = choiceButtons(box);
  const next = buttons.find((button) => Number(button.dataset.position) >= position);
  (next ?? buttons.at(-1) ?? byId("undo")).focus({ preventScroll: true });
}

/** @param {number} direction */
function moveFocus(direction) {
  const bars = choiceButtons(byId("word"));
  const now = bars.findIndex((bar) => bar === document.activeElement);
  bars.at(now < 0 ? Math.min(direction, 0) : (now + direction) % bars.length)?.focus();
}

/**
 * Where several rules apply, the reader is to choose among them.
 * @param {string} position
 */
function pressPosition(position) {
  const bars = choiceButtons(byId("word")).filter((bar) => bar.dataset.position === position);
  if (bars.length === 1) bars[0].click();
  else bars[0]?.focus();
}

/** @param {KeyboardEvent} event */
export function handleKey(event) {
  const { key, ctrlKey, metaKey, altKey, target } = event;
  if (ctrlKey || metaKey || altKey) return;
  const shortcut = [...document.querySelectorAll("button")].find(
    (button) => button.getAttribute("aria-keyshortcuts") === key.toUpperCase(),
  );
  const sideways = key === "ArrowLeft" || key === "ArrowRight";
  if (shortcut) shortcut.click();
  else if (/^[1-9]$/.test(key)) pressPosition(key);
  else if (sideways && !(target instanceof HTMLSelectElement))
    moveFocus(key === "ArrowLeft" ? -1 : 1);
  else return;
  event.preventDefault();
}
