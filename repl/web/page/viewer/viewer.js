// The picture that the exported page and the playground share: the state, the rule and the derivation of one step.

import { Changes } from "./changes.js";
import { drawDiagram } from "./diagram.js";
import { find } from "./dom.js";
import { drawRule } from "./rule.js";
import { drawBranches, drawOutput } from "./strips.js";
import { TreeView } from "./tree.js";

/** @import { Derivation } from "./derivation.js" */
/** @import { Arrangement, Layout } from "./layout.js" */
/** @import { Scene } from "./recording.js" */

/** @typedef {{scene: Scene, arrangement: Arrangement}} Picture a scene whose boxes have their places */

export class Viewer {
  /** @param {{goToStep: (step: number) => void, giveTurn?: (branch: number) => void}} actions */
  constructor({ goToStep, giveTurn }) {
    this.giveTurn = giveTurn;
    this.tree = new TreeView(find("tree", HTMLElement), goToStep);
  }

  /**
   * Draws ρ, σ and ω, and marks what has changed since another picture.
   * @param {Layout} layout
   * @param {Picture} now
   * @param {Arrangement|null} before
   * @param {{written: string, backwards: boolean, freshLines: number}} how the address of a write
   *   since then, the direction of the move, and how many lines have been printed since
   */
  showState(layout, now, before, how) {
    const changes = new Changes(now.arrangement, before, how);
    drawBranches(find("branches", HTMLElement), now.scene.branches, this.giveTurn);
    drawOutput(find("output", HTMLElement), now.scene, how.freshLines);
    const diagram = find("diagram", HTMLElement);
    diagram.classList.toggle("at-rest", !now.scene.span);
    diagram.classList.toggle("failed", now.scene.error !== null);
    drawDiagram(diagram, layout, now.arrangement, changes);
  }

  /**
   * Draws the rule of a step and, if it is known, the derivation.
   * @param {Scene} scene
   * @param {Derivation|null} derivation
   */
  showRules(scene, derivation) {
    drawRule(find("rule", HTMLElement), scene, derivation);
    if (derivation) this.tree.show(scene, derivation);
  }
}
