// Gives each box its place. There are three zones, side by side: the frames, what closures have captured, and σ.
//
// A box stands to the right of what points to it, and keeps its place for as long as it lives. The two rules clash
// when a write makes a box point to one that is not on its right. Then that one moves, unless the two are in a cycle.
// A page that knows the whole run lays it out from the end, so that each box is born where it will be needed.

import { boxSize, boxesOf, gap, lineHeight, slotRectangle } from "./boxes.js";
import { linksOf, pointersFirst, reachedFrom } from "./links.js";

/** @import { Box, Rectangle } from "./boxes.js" */
/** @import { Link } from "./links.js" */
/** @import { State } from "./recording.js" */

/**
 * @typedef {"frames"|"captures"|"memory"} Zone
 * @typedef {{x: number, y: number, anchor?: Anchor}} Place x counts from the start of the box's zone
 * @typedef {{row: string, y: number}} Anchor the row, in a zone further left, that a box was put beside
 * @typedef {{boxes: Box[], links: Link[], places: Map<string, Place>, partial: boolean}} Arrangement
 */

const top = 3; // under the headings
const leastFrameWidth = 18;

/**
 * @param {Box} box
 * @returns {Zone}
 */
export function zoneOf({ kind }) {
  if (kind === "frame" || kind === "calls") return "frames";
  return kind === "capture" ? "captures" : "memory";
}

/**
 * The boxes of a state. When calls are left out, so is what only they reach.
 * @param {State} state
 */
function shownBoxes(state) {
  const all = boxesOf(state);
  if (!all.some((box) => box.kind === "calls")) return { boxes: all, partial: state.partial };
  const reached = reachedFrom(all.filter((box) => zoneOf(box) === "frames"), linksOf(all));
  return { boxes: all.filter((box) => reached.has(box)), partial: state.partial || reached.size < all.length };
}

/** The boxes of one kind share a width, so that they line up. Those of the other kinds each have their own. */
const sharedWidths = new Map([["frame", "frames"], ["calls", "frames"], ["variable", "variables"]]);

/** @param {Box} box */
const widthKey = (box) => sharedWidths.get(box.kind) ?? box.key;

export class Layout {
  constructor() {
    // These only grow, or a number that gains a digit would shake the whole picture.
    this.slotWidths = new Map([["frames", leastFrameWidth]]);
    this.zoneWidths = { captures: 0, memory: 0 };
    this.height = 0;
    /** @type {Map<string, Place>} */
    this.places = new Map();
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
    const { boxes, partial } = shownBoxes(state);
    const arrangement = { boxes, links: linksOf(boxes), places: new Map(), partial };
    this.stackFrames(arrangement);
    this.arrangeZone(arrangement, "captures");
    this.arrangeZone(arrangement, "memory");
    for (const box of boxes) this.include(box, this.placed(arrangement, box));
    this.places = arrangement.places;
    return arrangement;
  }

  /**
   * @param {Box} box
   * @param {Rectangle} rectangle
   */
  include(box, { x, y, width, height }) {
    const zone = zoneOf(box);
    if (zone !== "frames") this.zoneWidths[zone] = Math.max(this.zoneWidths[zone], x + width);
    this.height = Math.max(this.height, y + height);
  }

  /**
   * The rectangle, within its zone, of a box that has a place.
   * @param {Arrangement} arrangement
   * @param {Box} box
   */
  placed({ places }, box) {
    return this.rectangle(box, places.get(box.key) ?? { x: 0, y: top });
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
    const links = arrangement.links.filter(({ from, to }) => zoneOf(from) === zone && zoneOf(to) === zone);
    for (const box of boxes) {
      const old = this.places.get(box.key);
      if (old && this.canStay(arrangement, box, old)) places.set(box.key, old);
    }
    this.placeTheRest(arrangement, boxes, links);

    // Moving a box, with all that it leads to, mends one link and spoils none.
    for (const link of links) {
      const from = this.placed(arrangement, link.from);
      const goesRight = from.x + from.width < this.placed(arrangement, link.to).x - 1;
      if (goesRight) continue;
      const moving = reachedFrom([link.to], links);
      if (moving.has(link.from)) continue; // a cycle has to turn back somewhere
      for (const box of moving) places.delete(box.key);
      this.placeTheRest(arrangement, boxes, links);
    }
  }

  /**
   * A box cannot stay if another has grown into it. It also follows its row, which moves up when calls are left out.
   * @param {Arrangement} arrangement
   * @param {Box} box
   * @param {Place} place
   */
  canStay(arrangement, box, place) {
    const anchor = box.kind === "variable" ? this.anchorOf(arrangement, box) : undefined;
    const rowHasMoved = anchor && anchor.row === place.anchor?.row && anchor.y !== place.anchor.y;
    return !rowHasMoved && !this.obstacle(arrangement, box, place);
  }

  /**
   * @param {Arrangement} arrangement
   * @param {Box[]} boxes of one zone
   * @param {Link[]} links among those
   */
  placeTheRest(arrangement, boxes, links) {
    const unplaced = boxes.filter((box) => !arrangement.places.has(box.key));
    for (const box of pointersFirst(unplaced, links)) {
      const place = this.freePlace(arrangement, box, this.bestPlace(arrangement, box, links));
      arrangement.places.set(box.key, place);
    }
  }

  /**
   * The best place is after the rightmost box of the zone that points to this one, or else beside a row that does.
   * @param {Arrangement} arrangement
   * @param {Box} box
   * @param {Link[]} links
   * @returns {Place}
   */
  bestPlace(arrangement, box, links) {
    const variables = this.slotWidths.get("variables");
    const leavesRoom = variables && (box.kind === "vector" || box.kind === "object");
    const anchor = this.anchorOf(arrangement, box);
    const entry = box.kind === "vector" ? 2 : 1; // how far under its top an arrow comes in
    /** @type {Place} */
    let best = { x: leavesRoom ? variables + gap : 0, y: Math.max(top, (anchor?.y ?? 0) - entry), anchor };
    let rightmost = 0;
    for (const { from, to } of links) {
      if (to !== box || !arrangement.places.has(from.key)) continue;
      const { x, y, width, height } = this.placed(arrangement, from);
      if (x + width <= rightmost) continue;
      rightmost = x + width;
      const level = from.kind === "vector" ? y + height : y + 1 - entry; // arrows leave a vector downwards
      best = { x: Math.max(best.x, rightmost + gap), y: Math.max(top, level) };
    }
    return best;
  }

  /**
   * The first row of another zone, already placed, that points to a box.
   * @param {Arrangement} arrangement
   * @param {Box} box
   * @returns {Anchor|undefined}
   */
  anchorOf(arrangement, box) {
    const link = arrangement.links.find(({ from, to }) => {
      return to === box && zoneOf(from) !== zoneOf(box) && arrangement.places.has(from.key);
    });
    if (!link) return undefined;
    const y = this.placed(arrangement, link.from).y + slotRectangle(link.from, link.slot, 0).y + 1;
    return { row: `${link.from.key} ${link.slot}`, y };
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
      const { y, height } = this.placed(arrangement, obstacle);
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
      return areClose(mine, this.placed(arrangement, other), spaceBetween(box, other));
    });
  }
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
