// Draws the two strips beside the diagram: the branches of a parallel composition, and ω.

import { make } from "./dom.js";

/** @import { Branch, Scene } from "./recording.js" */

/**
 * @param {HTMLElement} holder
 * @param {Branch[]} branches
 * @param {((branch: number) => void)|undefined} giveTurn if the user may
 */
export function drawBranches(holder, branches, giveTurn) {
  holder.hidden = branches.length === 0;
  holder.replaceChildren(make("b", "letter", "‖"), ...branches.map(({ number, code, current }) => {
    const parts = [make("b", "", `branch ${number} ${current ? "runs" : "waits"} `), make("code", "", code)];
    if (current || !giveTurn) return make("span", current ? "branch running" : "branch", ...parts);
    const button = make("button", "branch", ...parts);
    button.title = "Give this branch the turn";
    button.onclick = () => giveTurn(number);
    return button;
  }));
}

/**
 * ω is written as in the notes, newest first.
 * @param {HTMLElement} holder
 * @param {Scene} scene
 * @param {number} fresh how many of its lines have just been printed
 */
export function drawOutput(holder, { output }, fresh) {
  const mostShown = 20;
  const lines = output.slice(-mostShown).reverse();
  const values = lines.flatMap((line, index) => [make(index < fresh ? "ins" : "span", "", line), " · "]);
  const end = output.length > mostShown ? "…" : "ε";
  holder.replaceChildren(make("b", "letter", "ω"), make("small", "", "output"), make("code", "", ...values, end));
}
