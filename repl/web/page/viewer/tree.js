// Draws the derivation so far as an outline. What is in progress is open, and what is complete is folded.

import { conditionsAt, judgementAt, premisesAt } from "./derivation.js";
import { count, make, reveal } from "./dom.js";

/** @import { Derivation, Judgement } from "./derivation.js" */
/** @import { Scene } from "./recording.js" */

/** @typedef {{node: Judgement, depth: number, open: boolean, foldable: boolean}} Row */

const mostRows = 400; // around the current one

export class TreeView {
  /**
   * @param {HTMLElement} holder which scrolls
   * @param {(step: number) => void} goToStep
   */
  constructor(holder, goToStep) {
    this.holder = holder;
    this.goToStep = goToStep;
    /** @type {Map<Judgement, boolean>} the nodes that the user has opened or folded */
    this.chosen = new Map();
    /** @type {{scene: Scene, derivation: Derivation}|null} */
    this.shown = null;
  }

  /** @param {string} text says why there is no tree */
  showNote(text) {
    this.shown = null;
    this.holder.replaceChildren(make("p", "empty", text));
  }

  /**
   * @param {Scene} scene
   * @param {Derivation} derivation
   */
  show(scene, derivation) {
    const hadFocus = this.holder.querySelector("[role=treeitem]:focus") !== null;
    this.chosen.clear();
    this.shown = { scene, derivation };
    this.draw(derivation.current(scene.step), hadFocus);
    reveal(this.holder, this.holder.querySelector("[aria-selected=true]"));
    this.holder.scrollLeft = 0;
  }

  /**
   * @param {Judgement|undefined} active the node that Tab leads to
   * @param {boolean} takesFocus
   */
  draw(active, takesFocus) {
    if (!this.shown) return;
    const { scene, derivation } = this.shown;
    const current = derivation.current(scene.step);
    const rows = this.rows(derivation, scene.step, current);
    const first = Math.max(0, rows.findIndex(({ node }) => node === active) - mostRows / 2);
    const shown = rows.slice(first, first + mostRows);
    const margin = this.marginFor(shown, active);

    const items = shown.map((row) => {
      const item = this.drawRow(row, scene, row.node === current);
      item.style.setProperty("--depth", String(Math.max(0, row.depth - margin)));
      item.tabIndex = row.node === active ? 0 : -1;
      return item;
    });
    const tree = make("div", "outline", ...items);
    tree.role = "tree";
    tree.ariaLabel = "Judgements";
    const earlier = first > 0 ? make("p", "empty", `… ${count(first, "earlier judgement")}`) : "";
    this.holder.replaceChildren(earlier, tree, ...derivation.notes.map((note) => make("p", "empty", note)));
    if (takesFocus) items.find((item) => item.tabIndex === 0)?.focus();
  }

  /**
   * The depth that is drawn at the left edge. In a deep tree it is near the active row, which so stays in view.
   * @param {Row[]} rows
   * @param {Judgement|undefined} active
   */
  marginFor(rows, active) {
    const pixelsForALevel = 70; // so that indents take about an eighth of the width
    const levels = Math.ceil(this.holder.clientWidth / pixelsForALevel);
    const activeDepth = rows.find(({ node }) => node === active)?.depth ?? 0;
    return Math.max(activeDepth - levels, Math.min(...rows.map(({ depth }) => depth)));
  }

  /**
   * The rest of a sequence or a loop stays at its indent, or a long run would drift off to the right.
   * @param {Derivation} derivation
   * @param {number} step
   * @param {Judgement|undefined} current
   * @returns {Row[]}
   */
  rows(derivation, step, current) {
    const path = new Set();
    for (let node = current; node; node = node.parent) path.add(node);
    const rows = [];
    const stack = derivation.nodes.slice(0, 1).map((node) => ({ node, depth: 0 }));
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { node, depth } = next;
      const premises = premisesAt(node, step);
      let rest;
      if (node.continues && node.ruled < step) rest = premises.pop();
      const inProgress = node === current || (path.has(node) && !rest);
      const open = this.chosen.get(node) ?? inProgress;
      rows.push({ node, depth, open, foldable: premises.length > 0 });
      if (rest) stack.push({ node: rest, depth });
      if (!open) continue;
      for (const premise of premises.reverse()) stack.push({ node: premise, depth: depth + 1 });
    }
    return rows;
  }

  /**
   * @param {Row} row
   * @param {Scene} scene
   * @param {boolean} isCurrent
   */
  drawRow(row, scene, isCurrent) {
    const { node, depth, open, foldable } = row;
    const twisty = make("span", "twisty");
    const item = make("div", "row", twisty, drawJudgement(node, scene, isCurrent));
    item.role = "treeitem";
    item.ariaLevel = String(depth + 1);
    item.ariaSelected = String(isCurrent);
    if (foldable) item.ariaExpanded = String(open);
    const go = () => this.goToStep(node.ruled <= scene.step ? node.ruled : node.began);
    item.onmousedown = (event) => event.preventDefault(); // so that the arrow keys still move the run
    item.onclick = (event) => {
      if (event.target !== twisty || !foldable) return go();
      this.chosen.set(node, !open);
      this.draw(node, false);
    };
    item.onkeydown = (event) => this.press(event, item, row, go);
    return item;
  }

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLElement} item
   * @param {Row} row
   * @param {() => void} go
   */
  press(event, item, { node }, go) {
    switch (event.key) {
      case "Enter":
        go();
        break;
      case "ArrowUp":
        passFocus(item, item.previousElementSibling);
        break;
      case "ArrowDown":
        passFocus(item, item.nextElementSibling);
        break;
      case "ArrowLeft":
      case "ArrowRight":
        this.chosen.set(node, event.key === "ArrowRight");
        this.draw(node, true);
        break;
      default:
        return;
    }
    event.preventDefault();
  }
}

/**
 * @param {HTMLElement} from
 * @param {Element|null} to
 */
function passFocus(from, to) {
  if (!(to instanceof HTMLElement)) return;
  from.tabIndex = -1;
  to.tabIndex = 0;
  to.focus();
}

/**
 * @param {Judgement} node
 * @param {Scene} scene
 * @param {boolean} isCurrent
 */
function drawJudgement(node, { step, error }, isCurrent) {
  const judgement = make("span", "judgement");
  if (node.skipped > 0) judgement.append(make("span", "soft", `⋮ ${count(node.skipped, "judgement")} later: `));
  if (error && isCurrent) judgement.append(make("span", "stuck", "✗ stuck "));
  if (node.ruled <= step) judgement.append(make("span", "name", `(${node.rule}) `));
  judgement.append(judgementAt(node, step));
  const conditions = conditionsAt(node, step);
  if (conditions) judgement.append(make("span", "soft", `  where ${conditions}`));
  return judgement;
}
