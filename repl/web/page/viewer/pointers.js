// Finds the box that each pointer of a picture leads to.

/** @import { Box, Target } from "./boxes.js" */

/**
 * @typedef {object} Pointer
 * @property {Box} from
 * @property {number} slot the index of the slot that points
 * @property {Box} to
 * @property {number|null} cell the index of the slot that is pointed at; null for the whole box
 */

/**
 * One that leads to something that is not drawn is left out.
 * @param {Box[]} boxes
 * @returns {Pointer[]}
 */
export function pointersOf(boxes) {
  const byName = new Map(boxes.map((box) => [box.name, box]));
  /** @type {Pointer[]} */
  const pointers = [];
  for (const from of boxes) {
    for (const [index, slot] of from.slots.entries()) {
      for (const target of slot.targets ?? []) {
        const end = endOf(target, byName, boxes);
        if (end) pointers.push({ from, slot: index, ...end });
      }
    }
  }
  return pointers;
}

/**
 * The address of a vector is also that of its first cell, so the kind of the value tells which is meant.
 * @param {Target} target
 * @param {Map<string|undefined, Box>} byName
 * @param {Box[]} boxes
 */
function endOf({ name, kind }, byName, boxes) {
  const whole = byName.get(name);
  if (kind === "reference" && whole?.kind !== "variable") return findCell(boxes, name);
  if (!whole) return undefined;
  return { to: whole, cell: null };
}

/**
 * @param {Box[]} boxes
 * @param {string} address
 */
function findCell(boxes, address) {
  for (const to of boxes) {
    const cell = to.slots.findIndex((slot) => slot.address === address);
    if (cell >= 0) return { to, cell };
  }
  return undefined;
}

/**
 * The boxes that some pointers lead to from the first ones, those included.
 * @param {Box[]} firsts
 * @param {Pointer[]} pointers
 */
export function reachedFrom(firsts, pointers) {
  const reached = new Set(firsts);
  for (const box of reached) { // a set that grows is followed to its end
    for (const pointer of pointers) {
      if (pointer.from === box) reached.add(pointer.to);
    }
  }
  return reached;
}

/**
 * Orders boxes so that each comes after those that point to it, as far as cycles allow.
 * The first thing that a box points to comes before its second. The walk lists a box after all that it
 * leads to, and that list is then reversed; so the walk takes everything in reverse too.
 * @param {Box[]} boxes
 * @param {Pointer[]} pointers
 */
export function pointersFirst(boxes, pointers) {
  const unseen = new Set(boxes);
  /** @type {Box[]} */
  const order = [];
  /** @param {Box} box */
  const visit = (box) => {
    if (!unseen.has(box)) return;
    unseen.delete(box);
    const targets = new Set(pointers.filter((pointer) => pointer.from === box).map((pointer) => pointer.to));
    for (const target of [...targets].reverse()) visit(target);
    order.push(box);
  };
  // Whichever box of a cycle is met first comes first, so the walk starts from those that nothing here points to.
  const isPointedAt = new Set(pointers.filter((pointer) => unseen.has(pointer.from)).map((pointer) => pointer.to));
  const heads = boxes.filter((box) => !isPointedAt.has(box));
  for (const box of [...heads.reverse(), ...boxes]) visit(box);
  return order.reverse();
}
