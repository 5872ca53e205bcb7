// Turns a state into boxes: what each holds, how large it is, and what it points to.
//
// Lengths are in units of half a line. Text has a fixed pitch, so nothing has to be measured on the screen.

import { count } from "./dom.js";

/** @import { Binding, Block, Capture, Cell, Frame, State, Value } from "./recording.js" */

/**
 * @typedef {object} Slot a row of a box, or a cell of a vector
 * @property {string} id tells it from the others of its box, from step to step
 * @property {"title"|"binding"|"captured"|"cell"|"remark"} role
 * @property {string} label a name, a field or an index
 * @property {string} [text] its value
 * @property {string} [kind] the kind of that value
 * @property {string} [address] its own, if it is a cell
 * @property {Target[]} [targets] what it points to. A pair or a list may hold several addresses and closures
 * @property {string} [tip]
 * @property {boolean} [shadowed]
 *
 * @typedef {object} Target
 * @property {string} name an address, or the key of a capture
 * @property {string} kind that of the value which points there
 * @property {Capture|null} capture
 *
 * @typedef {object} Box
 * @property {string} key tells it from the others, from step to step
 * @property {"frame"|"calls"|"capture"|"variable"|"vector"|"object"} kind
 * @property {string} [name] what a pointer to the whole of it has as its target
 * @property {Slot[]} slots
 * @property {number} slotWidth the least that its text needs
 * @property {boolean} [isCut] whether it leaves out calls, names or cells
 * @property {string} [tip]
 */

export const lineHeight = 2;
export const gap = 4; // between a box and what it points to

const characterWidth = 0.82;
const smallCharacterWidth = 0.62;
const mostCaptures = 40;
const cellHeight = 3;
const cellsInLine = 10;
const vectorLineHeight = cellHeight + 2; // arrows pass between two lines

/**
 * Frames come first, outermost first, then captures, then blocks.
 * @param {State} state
 * @returns {Box[]}
 */
export function boxesOf(state) {
  const frames = frameBoxes(state.frames);
  const blocks = state.blocks.map((block) => cachedBox(block, blockBox));
  const captures = new Map();
  const pointing = [...frames, ...blocks];
  for (const box of pointing) { // the list grows, as captures lead to others
    for (const { capture } of box.slots.flatMap((slot) => slot.targets ?? [])) {
      if (!capture || captures.has(capture.key) || captures.size === mostCaptures) continue;
      const found = cachedBox(capture, captureBox);
      captures.set(capture.key, found);
      pointing.push(found);
    }
  }
  return [...frames, ...captures.values(), ...blocks];
}

/** @type {WeakMap<object, Box>} */
const madeBoxes = new WeakMap();

/**
 * Keeps the box of each frame, capture or block, since thousands of steps share it.
 * @template {object} Thing
 * @param {Thing} thing
 * @param {(thing: Thing) => Box} makeBox
 */
function cachedBox(thing, makeBox) {
  const box = madeBoxes.get(thing) ?? makeBox(thing);
  madeBoxes.set(thing, box);
  return box;
}

/** @param {Frame[]} frames */
function frameBoxes(frames) {
  /** @type {Box[]} */
  const boxes = [];
  let nextLevel = 0;
  for (const frame of frames) {
    if (frame.level > nextLevel) {
      const label = `⋮ ${count(frame.level - nextLevel, "more call")}`;
      boxes.push({ ...rows("calls", "calls", [remark(label)]), isCut: true });
    }
    boxes.push(cachedBox(frame, frameBox));
    nextLevel = frame.level + 1;
  }
  return boxes;
}

/** @param {Frame} frame */
function frameBox(frame) {
  /** @type {Slot} */
  const title = { id: "title", role: "title", label: frame.name, text: frame.waiting, kind: "waiting" };
  if (frame.waiting) title.tip = "What remains to do once the call gives its value, ▢";
  if (frame.capture) title.targets = [{ name: frame.capture.key, kind: "closure", capture: frame.capture }];
  const older = frame.older > 0 ? [remark(`… ${count(frame.older, "older name")}`)] : [];
  const bindings = frame.bindings.map((binding, index) => bindingSlot(binding, frame.older + index));
  const slots = [title, ...frame.shadowed.map(shadowedSlot), ...older, ...bindings];
  const box = rows("frame", `frame ${frame.level} ${frame.name}`, slots);
  const whenRunning = rowWidth({ ...title, text: "◂ running" }, "frame"); // diagram.css adds those words
  return { ...box, slotWidth: Math.max(box.slotWidth, whenRunning), isCut: frame.older > 0 };
}

/** @param {Capture} capture */
function captureBox(capture) {
  const slots = capture.bindings.map(bindingSlot);
  if (capture.others) slots.unshift({ ...remark(capture.others), tip: "Also in this ρ" });
  if (slots.length === 0) slots.push({ ...remark("∅"), tip: "This ρ is empty" });
  return { ...rows("capture", capture.key, slots), name: capture.key, tip: `The ρ captured by ${capture.code}` };
}

/**
 * @param {Binding} binding
 * @param {number} index
 * @returns {Slot}
 */
function bindingSlot({ name, type, value, shadowed }, index) {
  const tip = [`${name} : ${type}`, value.capture?.code, shadowed && "shadowed by a later name"].filter(Boolean).join("\n");
  const text = value.kind === "class" ? classText(name, value) : value.text;
  return { ...valueParts(value), id: `${index} ${name}`, role: "binding", label: name, text, tip, shadowed };
}

/**
 * The row of a captured name that one of the frame's own hides.
 * @param {Binding} binding
 * @param {number} index
 * @returns {Slot}
 */
function shadowedSlot(binding, index) {
  return { ...bindingSlot(binding, index), id: `captured ${index}`, role: "captured", label: `captured ${binding.name}` };
}

/**
 * @param {string} name
 * @param {Value} value
 */
const classText = (name, value) => (value.text.replace(/^class /, "") === name ? "class" : value.text);

/** @param {Value} value */
function valueParts(value) {
  const targets = [value, ...value.holds].flatMap(({ kind, to, capture }) => {
    const name = to ?? capture?.key;
    return name ? [{ name, kind, capture }] : [];
  });
  return { text: value.text, kind: value.kind, targets };
}

/** @param {Slot} slot */
export const points = (slot) => Boolean(slot.targets?.length);

/**
 * @param {string} label
 * @returns {Slot}
 */
const remark = (label) => ({ id: "remark", role: "remark", label });

/**
 * @param {Block} block
 * @returns {Box}
 */
function blockBox(block) {
  const name = `@${block.at}`;
  const key = `${block.kind} ${block.className}${name} ${block.length}`;
  const slots = block.cells.map(cellSlot);
  const leftOut = block.length - slots.length;
  if (leftOut > 0) slots.splice(-1, 0, { ...remark("…"), tip: count(leftOut, "more cell") });
  switch (block.kind) {
    case "vector":
      return { key, kind: "vector", name, slots, slotWidth: Math.max(...slots.map(cellWidth)), isCut: leftOut > 0 };
    case "object":
      return { ...rows("object", key, [objectTitle(block), ...slots]), name };
    default:
      return { ...rows("variable", key, [{ ...slots[0], label: name }]), name };
  }
}

/**
 * @param {Block} block
 * @returns {Slot}
 */
function objectTitle(block) {
  return { id: "title", role: "title", label: block.className, text: `@${block.at}`, kind: "reference" };
}

/**
 * @param {Cell} cell
 * @returns {Slot}
 */
function cellSlot({ index, address, field, value }) {
  const text = value.to ?? value.text; // the arrow says the rest
  const tip = `${address} ↦ ${value.text}`;
  return { ...valueParts(value), id: address, role: "cell", label: field ?? String(index), text, address, tip };
}

/**
 * Makes a box whose slots stand one above the other.
 * @param {Box["kind"]} kind
 * @param {string} key
 * @param {Slot[]} slots
 * @returns {Box}
 */
function rows(kind, key, slots) {
  const widths = slots.map((slot) => rowWidth(slot, kind));
  return { key, kind, slots, slotWidth: Math.max(...widths) };
}

/**
 * @param {Slot} slot
 * @param {Box["kind"]} kind
 */
function rowWidth(slot, kind) {
  const padding = 1.2;
  const hasSmallLabel = slot.role === "remark" || slot.role === "captured" || kind === "variable";
  const label = columns(slot.label) * (hasSmallLabel ? smallCharacterWidth : characterWidth);
  const value = slot.text || points(slot) ? characterWidth + valueWidth(slot) : 0;
  return Math.ceil(padding + label + value);
}

/** @param {Slot} slot */
function cellWidth(slot) {
  const padding = 0.9;
  const heading = columns(`${slot.label} ${slot.address ?? ""}`) * smallCharacterWidth;
  const width = padding + Math.max(heading, valueWidth(slot));
  return 2 * Math.ceil(width / 2); // even, so that an arrow can meet its middle
}

/** These are written small, as diagram.css has it. */
const quietKinds = ["unset", "waiting", "class", "reference", "vector", "object", "data"];

/** @param {Slot} slot */
function valueWidth(slot) {
  const { text = "", kind = "" } = slot;
  const dot = points(slot) ? 1.4 : 0;
  return dot + columns(text) * (quietKinds.includes(kind) ? smallCharacterWidth : characterWidth);
}

/**
 * Counts the characters of a text, and twice those that are wide, as in Chinese.
 * @param {string} text
 */
function columns(text) {
  const wide = text.match(/[\u{2e80}-\u{10ffff}]/gu) ?? [];
  return [...text].length + wide.length;
}

/** @typedef {{x: number, y: number, width: number, height: number}} Rectangle */

/**
 * Where a slot is in its box.
 * @param {Box} box
 * @param {number} index
 * @param {number} width of a slot
 * @returns {Rectangle}
 */
export function slotRectangle(box, index, width) {
  if (box.kind !== "vector") return { x: 0, y: index * lineHeight, width, height: lineHeight };
  const line = Math.floor(index / cellsInLine);
  return { x: (index % cellsInLine) * width, y: line * vectorLineHeight, width, height: cellHeight };
}

/**
 * @param {Box} box
 * @param {number} slotWidth
 */
export function boxSize(box, slotWidth) {
  const across = box.kind === "vector" ? Math.min(box.slots.length, cellsInLine) : 1;
  const last = slotRectangle(box, box.slots.length - 1, slotWidth);
  return { width: across * slotWidth, height: last.y + last.height };
}
