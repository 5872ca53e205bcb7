// Gives each box its place. There are three zones, side by side: the frames, what closures have captured, and σ.
//
// A box stands to the right of what points to it, and keeps its place for as long as it lives. The two rules clash
// when a write makes a box point to one that is not on its right. Then both are placed anew, unless in a cycle.
// A page that knows the whole run lays it out from the end, so that each box is born where it will be needed.

import { boxSize, boxesOf, gap, lineHeight, slotRectangle } from "./boxes.js";
import { pointersOf, pointersFirst, reachedFrom } from "./pointers.js";

/** @import { Box, Rectangle } from "./boxes.js" */
/** @import { Pointer } from "./pointers.js" */
/** @import { State } from "./recording.js" */

/**
 * @typedef {"frames"|"captures"|"memory"} Zone
 * @typedef {{x: number, y: number}} Place x counts from the start of the box's zone
 * @typedef {{boxes: Box[], pointers: Pointer[], places: Map<string, Place>, partial: boolean}} Arrangement
 */

const top = 3; // under the headings
const headingWidth = 7;

/**
 * @param {Box} box
 * @returns {Zone}
 */
export function zoneOf({ kind }) {
  if (kind === "frame" || kind === "calls") return "frames";
  return kind === "capture" ? "captures" : "memory";
}

/**
 * The boxes of a state. When calls, names or cells are left out, so is what only they lead to.
 * @param {State} state
 */
function shownBoxes(state) {
  const all = boxesOf(state);
  if (!all.some((box) => box.isCut)) return { boxes: all, partial: state.partial };
  const reached = reachedFrom(all.filter((box) => zoneOf(box) === "frames"), pointersOf(all));
  return { boxes: all.filter((box) => reached.has(box)), partial: state.partial || reached.size < all.length };
}

/**
 * How many calls and names a state leaves out. When that changes, the rows of the others move.
 * @param {State} state
 */
function leftOutOf({ frames }) {
  const calls = frames[frames.length - 1].level + 1 - frames.length;
  return frames.reduce((sum, frame) => sum + frame.older, calls);
}

/** The boxes of one kind share a width, so that they line up. Those of the other kinds each have their own. */
const sharedWidths = new Map([["frame", "frames"], ["calls", "frames"], ["variable", "variables"]]);

/** @param {Box} box */
const widthKey = (box) => sharedWidths.get(box.kind) ?? box.key;

export class Layout {
  /** @param {number} [leastFrameWidth] room to keep for frames that are not known yet */
  constructor(leastFrameWidth = 0) {
    // These only grow, or a number that gains a digit would shake the whole picture.
    this.slotWidths = new Map([["frames", leastFrameWidth]]);
    this.zoneWidths = { captures: 0, memory: 0 };
    this.height = 0;
    /** @type {Map<string, Place>} */
    this.places = new Map();
    this.leftOut = 0;
  }

  /**
   * Makes room for the boxes of a state that is yet to be arranged.
   * @param {State} state
   */
  reserve(state) {
    for (const box of boxesOf(state)) this.slotWidths.set(widthKey(box), this.slotWidth(box));
  }

  /** @param {Box} box */
  slotWidth(box) {
    return Math.max(box.slotWidth, this.slotWidths.get(widthKey(box)) ?? 0);
  }

  /**
   * @param {Box} box
   * @param {Place} place
   * @returns {Rectangle}
   */
  rectangle(box, { x, y }) {
    return { x, y, ...boxSize(box, this.slotWidth(box)) };
  }

  /** @param {Zone} zone */
  zoneStart(zone) {
    if (zone === "frames") return 0;
    const afterFrames = (this.slotWidths.get("frames") ?? 0) + gap;
    const hasCaptures = this.zoneWidths.captures > 0;
    return zone === "memory" && hasCaptures ? afterFrames + this.zoneWidths.captures + gap : afterFrames;
  }

  /**
   * Places the boxes of a state, starting from where the last one arranged had them.
   * @param {State} state
   * @returns {Arrangement}
   */
  arrange(state) {
    this.reserve(state);
    const leftOut = leftOutOf(state);
    if (leftOut !== this.leftOut) this.places = new Map(); // the boxes follow their rows
    this.leftOut = leftOut;
    const { boxes, partial } = shownBoxes(state);
    const arrangement = { boxes, pointers: pointersOf(boxes), places: new Map(), partial };
    this.stackFrames(arrangement);
    this.arrangeZone(arrangement, "captures");
    this.arrangeZone(arrangement, "memory");
    for (const box of boxes) this.growToFit(box, this.rectangleOf(arrangement, box));
    this.places = arrangement.places;
    return arrangement;
  }

  /**
   * @param {Box} box
   * @param {Rectangle} rectangle
   */
  growToFit(box, { x, y, width, height }) {
    const zone = zoneOf(box);
    if (zone !== "frames") this.zoneWidths[zone] = Math.max(this.zoneWidths[zone], x + width, headingWidth);
    this.height = Math.max(this.height, y + height);
  }

  /**
   * The rectangle, within its zone, of a box that has a place.
   * @param {Arrangement} arrangement
   * @param {Box} box
   */
  rectangleOf({ places }, box) {
    const place = places.get(box.key);
    if (!place) throw new Error(`${box.key} has no place`);
    return this.rectangle(box, place);
  }

  /** @param {Arrangement} arrangement */
  stackFrames({ boxes, places }) {
    let y = top;
    for (const box of boxes.filter((each) => zoneOf(each) === "frames")) {
      places.set(box.key, { x: 0, y });
      y += box.slots.length * lineHeight + 1;
    }
  }

  /**
   * @param {Arrangement} arrangement
   * @param {Zone} zone
   */
  arrangeZone(arrangement, zone) {
    const { places } = arrangement;
    const boxes = arrangement.boxes.filter((box) => zoneOf(box) === zone);
    const pointers = arrangement.pointers.filter(({ from, to }) => zoneOf(from) === zone && zoneOf(to) === zone);
    for (const box of boxes) {
      const old = this.places.get(box.key);
      const canStay = old && !this.obstacle(arrangement, box, old); // another may have grown into it
      if (canStay) places.set(box.key, old);
    }
    this.placeTheRest(arrangement, boxes, pointers);

    // Placing a structure anew mends one pointer and spoils none.
    for (const pointer of pointers) {
      const from = this.rectangleOf(arrangement, pointer.from);
      const goesRight = from.x + from.width < this.rectangleOf(arrangement, pointer.to).x - 1;
      if (goesRight) continue;
      const closesCycle = reachedFrom([pointer.to], pointers).has(pointer.from);
      if (closesCycle) continue; // it has to turn back somewhere
      for (const box of structureOf(pointer, pointers)) places.delete(box.key);
      this.placeTheRest(arrangement, boxes, pointers);
    }
  }

  /**
   * @param {Arrangement} arrangement
   * @param {Box[]} boxes of one zone
   * @param {Pointer[]} pointers among those
   */
  placeTheRest(arrangement, boxes, pointers) {
    const unplaced = boxes.filter((box) => !arrangement.places.has(box.key));
    for (const box of pointersFirst(unplaced, pointers)) {
      const place = this.freePlace(arrangement, box, this.bestPlace(arrangement, box, pointers));
      arrangement.places.set(box.key, place);
    }
  }

  /**
   * The best place is after the rightmost box of the zone that points to this one, or else beside a row that does.
   * @param {Arrangement} arrangement
   * @param {Box} box
   * @param {Pointer[]} pointers
   * @returns {Place}
   */
  bestPlace(arrangement, box, pointers) {
    const variableWidth = this.slotWidths.get("variables");
    const leavesRoom = variableWidth && (box.kind === "vector" || box.kind === "object");
    const rowY = this.heightOfRowTo(arrangement, box);
    const arrowOffset = box.kind === "vector" ? 2 : 1; // how far under its top an arrow comes in
    /** @type {Place} */
    let best = { x: leavesRoom ? variableWidth + gap : 0, y: Math.max(top, rowY - arrowOffset) };
    let rightmost = 0;
    for (const { from, to } of pointers) {
      if (to !== box || !arrangement.places.has(from.key)) continue;
      const { x, y, width, height } = this.rectangleOf(arrangement, from);
      if (x + width <= rightmost) continue;
      rightmost = x + width;
      const wantedY = from.kind === "vector" ? y + height : y + 1 - arrowOffset; // arrows leave a vector downwards
      best = { x: Math.max(best.x, rightmost + gap), y: Math.max(top, wantedY) };
    }
    return best;
  }

  /**
   * The y of the first row of another zone that points to a box, or 0.
   * @param {Arrangement} arrangement
   * @param {Box} box
   */
  heightOfRowTo(arrangement, box) {
    const pointer = arrangement.pointers.find(({ from, to }) => {
      return to === box && zoneOf(from) !== zoneOf(box) && arrangement.places.has(from.key);
    });
    if (!pointer) return 0;
    return this.rectangleOf(arrangement, pointer.from).y + slotRectangle(pointer.from, pointer.slot, 0).y + 1;
  }

  /**
   * The first place, from the wanted one downwards, where a box touches no other.
   * @param {Arrangement} arrangement
   * @param {Box} box
   * @param {Place} wanted
   * @returns {Place}
   */
  freePlace(arrangement, box, wanted) {
    const place = { ...wanted };
    for (;;) {
      const obstacle = this.obstacle(arrangement, box, place);
      if (!obstacle) return place;
      const { y, height } = this.rectangleOf(arrangement, obstacle);
      place.y = y + height + spaceBetween(box, obstacle);
    }
  }

  /**
   * @param {Arrangement} arrangement
   * @param {Box} box
   * @param {Place} place
   */
  obstacle(arrangement, box, place) {
    const zone = zoneOf(box);
    const mine = this.rectangle(box, place);
    return arrangement.boxes.find((other) => {
      if (other === box || zoneOf(other) !== zone || !arrangement.places.has(other.key)) return false;
      return areClose(mine, this.rectangleOf(arrangement, other), spaceBetween(box, other));
    });
  }
}

/**
 * What a pointer leads to, and all that leads to it but the variables, with what that leads to.
 * If only the first moved, a list that is being reversed would creep to the right.
 * @param {Pointer} pointer
 * @param {Pointer[]} pointers
 */
function structureOf(pointer, pointers) {
  const backwards = pointers.map((each) => ({ ...each, from: each.to, to: each.from }));
  const heads = [...reachedFrom([pointer.to], backwards)].filter((box) => box.kind !== "variable");
  return reachedFrom([pointer.to, ...heads], pointers);
}

/**
 * Variables and captures may touch, as the rows that point to them do. Arrows need to pass between the others.
 * @param {Box} box
 * @param {Box} other
 */
function spaceBetween(box, other) {
  const mayTouch = box.kind === other.kind && (box.kind === "variable" || box.kind === "capture");
  return mayTouch ? 0 : 2;
}

/**
 * @param {Rectangle} one
 * @param {Rectangle} other
 * @param {number} space that they need above and below
 */
function areClose(one, other, space) {
  const sideSpace = 2;
  const across = one.x < other.x + other.width + sideSpace && other.x < one.x + one.width + sideSpace;
  const down = one.y < other.y + other.height + space && other.y < one.y + one.height + space;
  return across && down;
}
