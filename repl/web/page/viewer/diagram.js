// Draws ρ and σ as boxes and arrows.

import { drawArrows } from "./arrows.js";
import { points, slotRectangle } from "./boxes.js";
import { make, reveal } from "./dom.js";
import { zoneOf } from "./layout.js";

/** @import { Spot } from "./arrows.js" */
/** @import { Box, Rectangle, Slot } from "./boxes.js" */
/** @import { Changes } from "./changes.js" */
/** @import { Arrangement, Layout } from "./layout.js" */

const narrow = 500; // pixels
const margin = 4; // on the right, for tags and for the arrows that go round

/**
 * @param {HTMLElement} holder which scrolls
 * @param {Layout} layout
 * @param {Arrangement} arrangement
 * @param {Changes} changes
 */
export function drawDiagram(holder, layout, arrangement, changes) {
  const freed = changes.freed();
  const spots = spotsOf(layout, withFreed(layout, arrangement, freed, changes.before));
  const bottom = Math.max(...[...spots.values()].map(({ y, height }) => y + height));
  const size = { width: widthOf(layout), height: bottom + 1 };
  const current = arrangement.boxes.findLast((box) => box.kind === "frame");

  const picture = make("div", "picture", ...drawHeadings(layout, arrangement));
  for (const [box, spot] of spots) {
    const isFreed = freed.includes(box);
    const element = drawBox(box, spot, (slot) => (isFreed ? "" : changes.markOf(box, slot)));
    if (box === current) element.ariaCurrent = "true";
    if (isFreed) markBox(element, "freed");
    if (changes.isNew(box)) markBox(element, "new");
    picture.append(element);
  }
  picture.append(drawArrows(arrangement.pointers, spots, size, ({ from, slot }) => {
    return from.kind !== "frame" && changes.markOf(from, from.slots[slot]) !== "";
  }));
  position(picture, { x: 0, y: 0, ...size });
  picture.style.setProperty("--tallest", String(layout.height + 1));
  holder.replaceChildren(picture);
  reveal(holder, picture.querySelector("[aria-current] .slot:last-of-type"));
  const { scrollLeft } = holder;
  reveal(holder, picture.querySelector(".cell.changed, .box.new"));
  if (holder.clientWidth < narrow) holder.scrollLeft = scrollLeft; // the names matter more
}

/**
 * Adds the blocks that have just been freed, each where it was if that place is still free.
 * @param {Layout} layout
 * @param {Arrangement} arrangement
 * @param {Box[]} freed
 * @param {Arrangement} before
 */
function withFreed(layout, arrangement, freed, before) {
  const all = { ...arrangement, boxes: [...arrangement.boxes, ...freed], places: new Map(arrangement.places) };
  for (const box of freed) all.places.set(box.key, layout.freePlace(all, box, layout.rectangleOf(before, box)));
  return all;
}

/**
 * @param {Layout} layout
 * @param {Arrangement} arrangement
 * @returns {Map<Box, Spot>}
 */
function spotsOf(layout, arrangement) {
  return new Map(arrangement.boxes.map((box) => {
    const inZone = layout.rectangleOf(arrangement, box);
    return [box, { ...inZone, x: layout.zoneStart(zoneOf(box)) + inZone.x, slotWidth: layout.slotWidth(box) }];
  }));
}

/** @param {Layout} layout */
function widthOf(layout) {
  const { captures, memory } = layout.zoneWidths;
  if (memory > 0) return layout.zoneStart("memory") + memory + margin;
  if (captures > 0) return layout.zoneStart("captures") + captures + margin;
  return layout.zoneStart("captures");
}

/**
 * A run that allocates nothing, as none does under the rules of aps0, has no σ.
 * @param {Layout} layout
 * @param {Arrangement} arrangement
 */
function drawHeadings(layout, { partial }) {
  const headings = [drawHeading("ρ", "environment", 0)];
  if (layout.zoneWidths.captures > 0) headings.push(drawHeading("ρ", "captured", layout.zoneStart("captures")));
  if (layout.zoneWidths.memory > 0) {
    headings.push(drawHeading("σ", partial ? "in part" : "memory", layout.zoneStart("memory")));
  }
  return headings;
}

/**
 * @param {string} letter
 * @param {string} words
 * @param {number} x
 */
function drawHeading(letter, words, x) {
  const heading = make("div", "heading", make("b", "", letter), make("small", "", ` ${words}`));
  heading.style.setProperty("--x", String(x));
  return heading;
}

/**
 * @param {Box} box
 * @param {Spot} spot
 * @param {(slot: Slot) => string} markOf
 */
function drawBox(box, spot, markOf) {
  const element = make("div", `box ${box.kind}`);
  element.title = box.tip ?? "";
  if (zoneOf(box) === "memory") element.dataset.address = box.name;
  position(element, spot);
  for (const [index, slot] of box.slots.entries()) {
    const row = drawSlot(slot, box);
    const mark = markOf(slot);
    if (mark) {
      row.classList.add("changed");
      row.append(make("span", "tag", mark));
    }
    position(row, slotRectangle(box, index, spot.slotWidth));
    element.append(row);
  }
  return element;
}

/**
 * @param {Slot} slot
 * @param {Box} box
 */
function drawSlot(slot, box) {
  const row = make("div", `slot ${slot.role}`, make("span", "label", slot.label));
  if (box.kind === "vector" && slot.address) row.append(make("span", "address", slot.address));
  if (slot.text) row.append(make("span", `value is-${slot.kind}`, slot.text));
  row.classList.toggle("points", points(slot));
  row.classList.toggle("shadowed", Boolean(slot.shadowed));
  if (slot.tip) row.title = slot.tip;
  return row;
}

/**
 * @param {HTMLElement} element
 * @param {"new"|"freed"} mark
 */
function markBox(element, mark) {
  element.classList.add(mark);
  element.append(make("span", "tag", mark));
}

/**
 * diagram.css turns these into lengths.
 * @param {HTMLElement} element
 * @param {Rectangle} rectangle
 */
function position(element, { x, y, width, height }) {
  for (const [name, value] of Object.entries({ x, y, width, height })) {
    element.style.setProperty(`--${name}`, String(value));
  }
}
