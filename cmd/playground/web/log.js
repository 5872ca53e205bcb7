// The log: what the prompt prints, with a terminal's colours turned into styles.

import { find, make } from "../../../repl/web/page/viewer/dom.js";

// Past these, the oldest output is dropped. A run can print more than a page could hold.
const mostLines = 10_000;
const mostCharacters = 1_500_000;

/** The colours of repl/view/view.go, by their number in a terminal. */
const shades = new Map([
  ["130", "brown"], ["28", "green"], ["30", "teal"], ["32", "blue"], ["164", "magenta"], ["160", "red"],
]);
const attributes = new Map([["1", "bold"], ["2", "faint"], ["7", "reverse"]]);

const styleSequence = /\x1b\[([0-9;]*)m/;

/**
 * Styles do not nest, so each sequence stands for a whole style.
 * @param {string} text
 * @returns {(string|Node)[]}
 */
export function styled(text) {
  const [plain, ...rest] = text.split(styleSequence);
  /** @type {(string|Node)[]} */
  const pieces = [plain];
  for (let index = 0; index < rest.length; index += 2) {
    const classes = classesOf(rest[index]);
    pieces.push(classes ? make("span", classes, rest[index + 1]) : rest[index + 1]);
  }
  return pieces;
}

/** @param {string} codes such as 38;5;164;1 */
function classesOf(codes) {
  const [, shade = "", others = ""] = /^(?:38;5;(\d+))?(.*)$/.exec(codes) ?? [];
  const classes = [shades.get(shade), ...others.split(";").map((code) => attributes.get(code))];
  return classes.filter(Boolean).join(" ");
}

/**
 * The end of a text that is within the limits.
 * @param {string} text
 */
function tailOf(text) {
  let start = text.length;
  for (let lines = 0; lines <= mostLines && start > 0; lines++) start = Math.max(0, text.lastIndexOf("\n", start - 1));
  return text.slice(Math.max(start === 0 ? 0 : start + 1, text.length - mostCharacters));
}

export class Log {
  constructor() {
    this.element = find("log", HTMLElement);
    this.pending = "";
    this.timer = 0;
    /** @type {{element: HTMLElement, lines: number, characters: number}[]} */
    this.chunks = [];
    this.hasDropped = false;
  }

  /** How many characters fit on a line. */
  columns() {
    const usual = 80;
    const characterWidth = 0.61 * parseFloat(getComputedStyle(this.element).fontSize);
    const padding = 3;
    return this.element.clientWidth ? Math.floor(this.element.clientWidth / characterWidth) - padding : usual;
  }

  clear() {
    this.pending = "";
    this.chunks = [];
    this.hasDropped = false;
    this.element.replaceChildren();
  }

  /**
   * Output is drawn a few times a second, so that a flood leaves the page time for its buttons.
   * @param {string} text
   */
  write(text) {
    const whole = this.pending + text;
    this.pending = tailOf(whole);
    this.hasDropped ||= this.pending.length < whole.length;
    const delay = 200;
    if (!this.timer) this.timer = setTimeout(() => this.flush(), delay);
  }

  flush() {
    clearTimeout(this.timer);
    this.timer = 0;
    if (!this.pending) return;
    const element = make("span", "");
    for (const piece of styled(this.pending)) element.append(piece);
    this.chunks.push({ element, lines: this.pending.split("\n").length - 1, characters: this.pending.length });
    this.pending = "";
    this.element.append(element);
    this.dropOldest();
    this.scrollToEnd();
  }

  scrollToEnd() {
    this.element.scrollTop = this.element.scrollHeight;
  }

  dropOldest() {
    let lines = this.chunks.reduce((sum, chunk) => sum + chunk.lines, 0);
    let characters = this.chunks.reduce((sum, chunk) => sum + chunk.characters, 0);
    while (this.chunks.length > 1 && (lines > mostLines || characters > mostCharacters)) {
      const [oldest] = this.chunks.splice(0, 1);
      oldest.element.remove();
      lines -= oldest.lines;
      characters -= oldest.characters;
      this.hasDropped = true;
    }
    if (this.hasDropped && !this.element.querySelector(".dropped")) {
      this.element.prepend(make("span", "faint dropped", "… earlier output is dropped\n"));
    }
  }
}
