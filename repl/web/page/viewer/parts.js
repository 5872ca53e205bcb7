// Lets each part of the page be hidden, or enlarged to fill it.

import { make } from "./dom.js";

/**
 * Gives each part its two buttons.
 * @param {() => void} onResize called when parts have changed size
 */
export function setUpParts(onResize) {
  const parts = [...document.querySelectorAll(".part")];
  /** @type {Map<Element, "hidden"|"enlarged">} the parts that are not as usual */
  const looks = new Map();

  /**
   * @param {Element} part
   * @param {"hidden"|"enlarged"} look
   */
  function toggle(part, look) {
    const wasSo = looks.get(part) === look;
    looks.delete(part);
    if (!wasSo) looks.set(part, look);
    for (const each of parts) showLook(each, looks.get(each));
    onResize();
  }

  for (const part of parts) {
    const enlarge = make("button", "enlarge");
    const hide = make("button", "hide");
    enlarge.onclick = () => toggle(part, "enlarged");
    hide.onclick = () => toggle(part, "hidden");
    part.querySelector(".bar")?.append(enlarge, hide);
    showLook(part, undefined);
  }
  addEventListener("keydown", (event) => {
    const enlarged = parts.find((part) => looks.get(part) === "enlarged");
    if (event.key === "Escape" && enlarged && !event.defaultPrevented) toggle(enlarged, "enlarged");
  });
}

/**
 * @param {Element} part
 * @param {"hidden"|"enlarged"|undefined} look
 */
function showLook(part, look) {
  part.classList.toggle("hidden", look === "hidden");
  part.classList.toggle("enlarged", look === "enlarged");
  const name = part.querySelector("h2")?.textContent ?? "";
  nameButton(part.querySelector(".enlarge"), look === "enlarged" ? "Shrink" : "Enlarge", name);
  nameButton(part.querySelector(".hide"), look === "hidden" ? "Show" : "Hide", name);
}

/**
 * @param {Element|null} button
 * @param {string} action
 * @param {string} part
 */
function nameButton(button, action, part) {
  if (!button) return;
  button.textContent = action;
  button.ariaLabel = `${action} ${part}`;
}
