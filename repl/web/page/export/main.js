// The exported page: it moves through a recorded run, and shows each step in the viewer.

import { Derivation } from "../viewer/derivation.js";
import { count, find } from "../viewer/dom.js";
import { setUpParts } from "../viewer/parts.js";
import { Player } from "../viewer/player.js";
import { Recording } from "../viewer/recording.js";
import { drawSource, lineAndColumn } from "../viewer/source.js";
import { Viewer } from "../viewer/viewer.js";
import { Timeline } from "./timeline.js";

/** @import { Run, Step } from "../viewer/recording.js" */

/** @type {Run} */
const run = JSON.parse(find("run", HTMLScriptElement).text);
const timeline = new Timeline(new Recording(run));
const derivation = run.tree && new Derivation(run.tree);
const viewer = new Viewer({ goToStep: go });
const player = new Player(playOn);
const slider = find("slider", HTMLInputElement);
let now = 0;

/** @param {Step} step */
const isStatement = (step) => Boolean(step.stop);
/** @param {Step} step */
const isConclusion = (step) => Boolean(step.rule);

/** @type {Record<string, () => number>} the step that each button leads to */
const moves = {
  "first": () => 0,
  "last": () => timeline.last,
  "back": () => timeline.find(now, -1, isStatement),
  "next": () => timeline.find(now, 1, isStatement),
  "back-rule": () => timeline.find(now, -1, isConclusion),
  "next-rule": () => timeline.find(now, 1, isConclusion),
};

/** @type {Record<string, string>} */
const keys = {
  Home: "first",
  End: "last",
  ArrowLeft: "back",
  ArrowRight: "next",
  ArrowUp: "back-rule",
  ArrowDown: "next-rule",
};

/** The last move forward, which Play repeats. */
let playedMove = "next";

/**
 * A step is marked with what has changed since the statement before it.
 * @param {number} step
 */
function show(step) {
  now = timeline.clamp(step);
  const before = timeline.find(now, -1, isStatement);
  const picture = timeline.picture(now);
  const { scene } = picture;
  slider.value = String(now);
  find("position", HTMLElement).textContent = `step ${now} of ${timeline.last}`;
  if (scene.span) {
    const { line, column } = lineAndColumn(scene.span.file, scene.span.start);
    find("place", HTMLElement).textContent = `${scene.span.file.name}:${line}:${column}`;
  }
  drawSource(find("source", HTMLElement), scene, goToLine);
  const old = timeline.picture(before);
  viewer.showState(timeline.layout, picture, old.arrangement, {
    written: timeline.writtenBetween(before, now),
    backwards: false,
    freshLines: scene.printed - old.scene.printed,
  });
  viewer.showRules(scene, derivation);
}

/** @param {number} step */
function go(step) {
  show(step);
  location.replace(`#step=${now}`);
}

/** @param {number} line */
function goToLine(line) {
  const step = timeline.findLine(now, line);
  if (step === undefined) find("place", HTMLElement).textContent = `no step starts on line ${line}`;
  else go(step);
}

/** @param {string} name */
function move(name) {
  player.pause();
  if (name.startsWith("next")) playedMove = name;
  go(moves[name]());
}

function playOn() {
  go(now === timeline.last ? 0 : moves[playedMove]());
  if (now === timeline.last) player.pause();
}

/** @param {KeyboardEvent} event */
function press(event) {
  const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
  const isForElement = event.target instanceof Element && event.target.matches("select, .scrolls:focus-visible");
  if (hasModifier || isForElement || event.defaultPrevented) return;
  if (event.key.toLowerCase() === "p") player.toggle();
  const name = keys[event.key];
  if (!name) return;
  event.preventDefault();
  if (event.shiftKey) go(now + Math.sign(moves[name]() - now));
  else move(name);
}

const stepInAddress = () => Number(/step=(\d+)/.exec(location.hash)?.[1] ?? 0);

function showNotice() {
  const notice = find("notice", HTMLElement);
  notice.hidden = !run.cut && !run.error;
  if (run.error) notice.textContent = `This run fails at step ${timeline.last}.`;
  if (run.cut) notice.textContent = `The run is cut after ${count(run.steps.length, "step")}: it goes on beyond this page.`;
}

for (const name of Object.keys(moves)) find(name, HTMLButtonElement).onclick = () => move(name);
slider.max = String(timeline.last);
slider.oninput = () => show(slider.valueAsNumber);
slider.onchange = () => go(slider.valueAsNumber);
addEventListener("keydown", press);
addEventListener("resize", () => show(now));
addEventListener("hashchange", () => {
  if (stepInAddress() !== now) show(stepInAddress());
});
// A click must not take the arrow keys from the run. A box scrolls with them only if Tab has led to it.
addEventListener("click", () => {
  if (document.activeElement instanceof HTMLElement && document.activeElement.matches(".scrolls")) {
    document.activeElement.blur();
  }
});
setUpParts(() => show(now));
showNotice();
show(stepInAddress());
