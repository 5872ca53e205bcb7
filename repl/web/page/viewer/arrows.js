// Draws the arrows of a picture: where each leaves its slot, where it may meet its target, and its line.

import { lineHeight, slotRectangle } from "./boxes.js";
import { Router, east, moves, north, south, west } from "./router.js";

/** @import { Box, Rectangle } from "./boxes.js" */
/** @import { Pointer } from "./pointers.js" */
/** @import { Door, Point } from "./router.js" */

/** @typedef {Rectangle & {slotWidth: number}} Spot where a box is drawn */

/**
 * @param {Pointer[]} pointers
 * @param {Map<Box, Spot>} spots of all that is drawn
 * @param {{width: number, height: number}} size
 * @param {(pointer: Pointer) => boolean} isFresh whether the pointer has just been written
 */
export function drawArrows(pointers, spots, size, isFresh) {
  const headings = { x: 0, y: 0, width: size.width, height: 1 };
  const slots = [...spots].flatMap(([box, spot]) => box.slots.map((_, index) => slotAt(box, index, spot)));
  const router = new Router([headings, ...slots], size);
  const arrows = pointers.map((pointer) => planArrow(pointer, spots));
  for (const { start, target } of arrows) router.reserve(start, target);

  // Arrows to one target are a group, with an outline that parts it from those it crosses.
  /** @type {Map<string, SVGElement>} */
  const groups = new Map();
  for (const { pointer, dot, start, ends, target } of arrows.sort((one, other) => one.length - other.length)) {
    const { points, end } = router.route(start, ends, target);
    const line = roundedLine([dot, ...points, ahead(end, 0.3)]);
    const group = groups.get(target) ?? shape("g", {});
    const classes = ["arrow", pointer.to.kind === "capture" ? "to-capture" : "", isFresh(pointer) ? "fresh" : ""];
    group.prepend(shape("path", { class: "outline", d: roundedLine(points) }));
    group.append(shape("g", { class: classes.join(" ") },
      shape("path", { class: "line", d: line }),
      shape("circle", { cx: dot.x, cy: dot.y, r: 0.3 }),
      shape("path", { d: arrowHead(end) })));
    groups.set(target, group);
  }
  return shape("svg", { "viewBox": `0 0 ${size.width} ${size.height}`, "aria-hidden": "true" }, ...groups.values());
}

/**
 * @param {Box} box
 * @param {number} index
 * @param {Spot} spot
 * @returns {Rectangle}
 */
function slotAt(box, index, spot) {
  const slot = slotRectangle(box, index, spot.slotWidth);
  return { ...slot, x: spot.x + slot.x, y: spot.y + slot.y };
}

/**
 * @param {Pointer} pointer
 * @param {Map<Box, Spot>} spots
 */
function planArrow(pointer, spots) {
  const from = slotAt(pointer.from, pointer.slot, /** @type {Spot} */ (spots.get(pointer.from)));
  const spot = /** @type {Spot} */ (spots.get(pointer.to));
  const { dot, start } = pointer.from.kind === "vector" ? exitBelow(from) : exitRight(from);
  const ends = pointer.cell === null
    ? doorsOfBox(pointer, spot, start)
    : doorsOfCell(pointer.to, slotAt(pointer.to, pointer.cell, spot));
  const length = Math.abs(ends[0].x - start.x) + Math.abs(ends[0].y - start.y);
  return { pointer, dot, start, ends, length, target: `${pointer.to.key} ${pointer.cell}` };
}

/** @param {Rectangle} slot */
function exitRight({ x, y, width }) {
  return { dot: { x: x + width - 0.9, y: y + 1 }, start: door(x + width + 1, y + 1, east, 0) };
}

/** @param {Rectangle} slot */
function exitBelow({ x, y, width, height }) {
  const line = x + width - 1;
  return { dot: { x: line, y: y + height - 1 }, start: door(line, y + height + 1, south, 0) };
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} heading
 * @param {number} cost
 * @returns {Door}
 */
const door = (x, y, heading, cost) => ({ x, y, heading, cost });

/**
 * A vector is met only at its start, since an arrow from above or below means one cell. An object is met
 * beside its title, and not a field, unless the arrow runs straight along a chain.
 * @param {Pointer} pointer
 * @param {Spot} spot
 * @param {Door} start
 */
function doorsOfBox({ from, to: box }, spot, start) {
  const { x, y, width, height } = spot;
  if (box.kind === "vector") return [door(x - 1, y + 2, east, 0)];
  const rows = box.slots.map((_, index) => door(x - 1, y + 1 + index * lineHeight, east, index === 0 ? 0 : 2));
  /** @param {Door} row */
  const isAlongChain = (row) => from.kind === "object" && row.y === start.y && start.x < x;
  const doors = rows.filter((row, index) => index === 0 || box.kind !== "object" || isAlongChain(row));
  const awkward = 12;
  doors.push(door(x + 1, y + height + 1, north, box.kind === "object" ? 0 : awkward));
  doors.push(door(x + 1, y - 1, south, awkward));
  if (!box.slots[0].targets?.length) doors.push(door(x + width + 1, y + 1, west, awkward));
  return doors;
}

/**
 * @param {Box} box
 * @param {Rectangle} cell
 */
function doorsOfCell(box, { x, y, width, height }) {
  if (box.kind !== "vector") return [door(x - 1, y + 1, east, 0)];
  return [door(x + width / 2, y + height + 1, north, 0), door(x + width / 2, y - 1, south, 0)];
}

/**
 * The point at some distance beyond a door.
 * @param {Door} end
 * @param {number} distance
 */
function ahead({ x, y, heading }, distance) {
  return { x: x + moves[heading].x * distance, y: y + moves[heading].y * distance };
}

/** @param {Door} end */
function arrowHead(end) {
  const halfWidth = 0.42;
  const tip = ahead(end, 1);
  const base = { ...ahead(end, 0.15), heading: (end.heading + 1) % moves.length, cost: 0 };
  return `M${written(tip)}L${written(ahead(base, halfWidth))}L${written(ahead(base, -halfWidth))}z`;
}

/**
 * An SVG path through some points, with round corners.
 * @param {Point[]} points
 */
function roundedLine(points) {
  const radius = 0.8;
  let path = `M${written(points[0])}`;
  for (let index = 1; index < points.length - 1; index++) {
    const [before, corner, after] = points.slice(index - 1, index + 2);
    const isStraight = before.x === after.x || before.y === after.y;
    if (isStraight) continue;
    path += `L${written(towards(corner, before, radius))}Q${written(corner)} ${written(towards(corner, after, radius))}`;
  }
  return `${path}L${written(points[points.length - 1])}`;
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} distance at most
 */
function towards(from, to, distance) {
  const share = Math.min(0.7, distance / Math.hypot(to.x - from.x, to.y - from.y));
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** @param {Point} point */
const written = ({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`;

/**
 * @param {string} tag
 * @param {Record<string, string|number>} attributes
 * @param {...SVGElement} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
