// Finds the box that each pointer of a picture leads to.

/** @import { Box } from "./boxes.js" */

/**
 * @typedef {object} Link
 * @property {Box} from
 * @property {number} slot the index of the slot that points
 * @property {Box} to
 * @property {number|null} cell the index of the slot that is pointed at; null for the whole box
 */

/**
 * A pointer to something that is not drawn has no link.
 * @param {Box[]} boxes
 * @returns {Link[]}
 */
export function linksOf(boxes) {
  const byName = new Map(boxes.map((box) => [box.name, box]));
  /** @type {Link[]} */
  const links = [];
  for (const from of boxes) {
    for (const [slot, { target, kind }] of from.slots.entries()) {
      if (!target) continue;
      const whole = byName.get(target);
      const isToCell = kind === "reference" && whole?.kind !== "variable"; // as a var parameter may be
      const end = isToCell ? findCell(boxes, target) : whole && { to: whole, cell: null };
      if (end) links.push({ from, slot, ...end });
    }
  }
  return links;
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
 * The boxes that some links lead to from the first ones, those included.
 * @param {Box[]} firsts
 * @param {Link[]} links
 */
export function reachedFrom(firsts, links) {
  const reached = new Set(firsts);
  for (const box of reached) { // a set that grows is followed to its end
    for (const link of links) {
      if (link.from === box) reached.add(link.to);
    }
  }
  return reached;
}

/**
 * Orders boxes so that each comes after those that point to it, as far as cycles allow.
 * The first thing that a box points to comes before its second.
 * @param {Box[]} boxes
 * @param {Link[]} links
 */
export function pointersFirst(boxes, links) {
  const unseen = new Set(boxes);
  /** @type {Box[]} */
  const order = [];
  /** @param {Box} box */
  const visit = (box) => {
    if (!unseen.delete(box)) return;
    const targets = new Set(links.filter((link) => link.from === box).map((link) => link.to));
    for (const target of [...targets].reverse()) visit(target);
    order.push(box);
  };
  // Whichever box of a cycle is met first comes first, so the walk starts from those that nothing here points to.
  const isPointedAt = new Set(links.filter((link) => unseen.has(link.from)).map((link) => link.to));
  const heads = boxes.filter((box) => !isPointedAt.has(box));
  for (const box of [...heads.reverse(), ...boxes]) visit(box);
  return order.reverse();
}
