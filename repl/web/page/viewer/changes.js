// What differs between a picture and the one before it.

import { zoneOf } from "./layout.js";

/** @import { Box, Slot } from "./boxes.js" */
/** @import { Arrangement } from "./layout.js" */

export class Changes {
  /**
   * @param {Arrangement} now
   * @param {Arrangement|null} before null to mark nothing
   * @param {{written: string, backwards: boolean}} how the address of a write since then, and the direction of the move
   */
  constructor(now, before, { written, backwards }) {
    this.now = now;
    this.before = before ?? now;
    this.oldBoxes = new Map(this.before.boxes.map((box) => [box.key, box]));
    this.written = written;
    // What comes and goes on the way back is neither allocated nor freed.
    this.isForward = !backwards;
  }

  /**
   * Whether a block has been allocated. If σ was not shown whole, it may only have come into view.
   * @param {Box} box
   */
  isNew(box) {
    const wasMissing = zoneOf(box) === "memory" && !this.oldBoxes.has(box.key);
    return this.isForward && wasMissing && (!this.before.partial || isYoungest(box, this.before));
  }

  /** The blocks that have left σ. */
  freed() {
    if (!this.isForward || this.now.partial) return [];
    const live = new Set(this.now.boxes.map((box) => box.key));
    return this.before.boxes.filter((box) => zoneOf(box) === "memory" && !live.has(box.key));
  }

  /**
   * What a slot is marked with: "+" for a name just bound, what it was for a cell just written, or "".
   * @param {Box} box
   * @param {Slot} slot
   */
  markOf(box, slot) {
    const oldBox = this.oldBoxes.get(box.key);
    const old = oldBox?.slots.find(({ id }) => id === slot.id);
    if (box.kind === "frame" && slot.role === "binding") {
      const isNewlyBound = !old || differ(old, slot);
      return this.isForward && isNewlyBound ? "+" : "";
    }
    if (slot.role !== "cell" || !oldBox) return "";
    const differs = old && differ(old, slot);
    if (differs && old.kind !== "unset") return `was ${old.text}`;
    return differs || slot.address === this.written ? "written" : "";
  }
}

/**
 * @param {Box} box
 * @param {Arrangement} arrangement
 */
function isYoungest(box, { boxes }) {
  return boxes.every((other) => zoneOf(other) !== "memory" || addressOf(other) < addressOf(box));
}

/** @param {Box} box */
const addressOf = (box) => Number(box.name?.slice("@".length));

/**
 * @param {Slot} one
 * @param {Slot} other
 */
function differ(one, other) {
  const [targets, otherTargets] = [one, other].map((slot) => slot.targets?.map(({ name }) => name).join());
  return one.text !== other.text || targets !== otherTargets;
}
