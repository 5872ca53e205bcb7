// Small helpers for the page's elements.

/**
 * Makes an element. Strings go in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {...(string|Node)} children
 */
export function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/**
 * Finds an element that the page is sure to have.
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
  return element;
}

/**
 * Scrolls a box, and not the page, as little as it takes to show an element. Of a large one it shows the start.
 * @param {HTMLElement} box
 * @param {Element|null} element
 */
export function reveal(box, element) {
  if (!element) return;
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  box.scrollTop += shortfall(inner.top - outer.top, inner.height, box.clientHeight);
  box.scrollLeft += shortfall(inner.left - outer.left, inner.width, box.clientWidth);
}

/**
 * How far to scroll, along one axis, for something of that start and size to fit in the room.
 * @param {number} start
 * @param {number} size
 * @param {number} room
 */
function shortfall(start, size, room) {
  const margin = Math.min(24, Math.max(0, (room - size) / 2));
  if (start < 0) return start - margin;
  if (start + size > room) return Math.min(start, start + size - room + margin);
  return 0;
}

/**
 * Gives "1 call" or "1,000 calls".
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  const plural = number === 1 ? "" : "s";
  return `${number.toLocaleString("en")} ${noun}${plural}`;
}
