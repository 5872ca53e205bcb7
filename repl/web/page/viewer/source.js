// Draws a program's text, with the current span marked and any error under its line.

import { make, reveal } from "./dom.js";

/** @import { Scene, SourceFile, Span } from "./recording.js" */

/** @typedef {{start: number, end: number, tag: "mark"|"span", classes: string}} Mark */

// A long file is drawn only around the step.
const linesAround = 200;
const charactersAround = 20_000;

/**
 * The spans that a scene marks in its file: the current one, and those at which other branches wait.
 * @param {Scene} scene
 * @returns {Mark[]}
 */
export function marksOf({ span, branches, error }) {
  if (!span) return [];
  /** @type {Mark[]} */
  const marks = [{ start: span.start, end: span.end, tag: "mark", classes: error ? "at-fault" : "" }];
  for (const { span: next, current } of branches) {
    const waitsHere = !current && next.file === span.file;
    if (waitsHere) marks.push({ start: next.start, end: next.end, tag: "span", classes: "waits" });
  }
  return marks;
}

/**
 * The line of a place in a file, and its column, both from 1.
 * @param {SourceFile} file
 * @param {number} place
 */
export function lineAndColumn(file, place) {
  const lines = file.text.slice(0, place).split("\n");
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/**
 * The line under which to put the error of a span: its last, unless that is far from its first.
 * @param {Span} span
 */
export function errorLine({ file, start, end }) {
  const farthest = 3;
  return Math.min(lineAndColumn(file, end).line, lineAndColumn(file, start).line + farthest);
}

/**
 * How far in the rest of a line starts, when it is too long for the box.
 * @param {string} line
 */
function hangingIndent(line) {
  const deepest = 12;
  const indentation = line.length - line.trimStart().length;
  return `${Math.min(indentation + 2, deepest)}ch`;
}

/** @param {string[]} lines */
export function drawError(lines) {
  const error = make("div", "error", ...lines.map((line) => make("div", "", line.trim())));
  error.role = "alert";
  return error;
}

/**
 * @param {HTMLElement} holder which scrolls
 * @param {Scene} scene
 * @param {(line: number) => void} goToLine
 */
export function drawSource(holder, scene, goToLine) {
  const { span, error } = scene;
  if (!span) return;
  const { file } = span;
  const here = lineAndColumn(file, span.start).line;
  const lineOfError = error ? errorLine(span) : 0;
  const marks = marksOf(scene);
  const rows = [];
  for (const { number, start, end } of linesNear(span, here)) {
    const code = make("span", "code", ...drawCode(file, start, end, marks));
    code.style.setProperty("--hang", hangingIndent(file.text.slice(start, end)));
    const row = make("div", number === here ? "line here" : "line", make("span", "gutter", String(number)), code);
    row.onclick = () => {
      const isSelecting = getSelection()?.isCollapsed === false;
      if (!isSelecting) goToLine(number);
    };
    rows.push(row);
    if (error && number === lineOfError) rows.push(drawError(error));
  }
  holder.replaceChildren(...rows);
  reveal(holder, holder.querySelector(".error"));
  reveal(holder, [...holder.querySelectorAll("mark")].at(-1) ?? null);
  reveal(holder, holder.querySelector("mark"));
}

/**
 * @param {Span} span
 * @param {number} here its line
 */
function linesNear({ file, start: place }, here) {
  const lines = [];
  let lineStart = 0;
  for (const [index, text] of file.text.replace(/\n$/, "").split("\n").entries()) {
    const start = Math.max(lineStart, place - charactersAround);
    const end = Math.min(lineStart + text.length, place + charactersAround);
    const number = index + 1;
    if (start <= end && Math.abs(number - here) <= linesAround) lines.push({ number, start, end });
    lineStart += text.length + "\n".length;
  }
  return lines;
}

/**
 * Draws a part of one line, with its marks. These leave its indentation alone.
 * @param {SourceFile} file
 * @param {number} start
 * @param {number} end
 * @param {Mark[]} marks the first one wins where two overlap
 */
function drawCode(file, start, end, marks) {
  const indented = end - file.text.slice(start, end).trimStart().length;
  const inLine = marks.map((mark) => ({ ...mark, start: Math.max(mark.start, indented) }));
  return piecesOf(start, end, inLine).flatMap(({ from, to, range: mark }) => {
    const words = drawWords(file, from, to);
    return mark ? [make(mark.tag, mark.classes, ...words)] : words;
  });
}

/**
 * @param {SourceFile} file
 * @param {number} start
 * @param {number} end
 * @returns {(string|Node)[]}
 */
function drawWords(file, start, end) {
  return piecesOf(start, end, file.tokens).map(({ from, to, range: token }) => {
    const text = file.text.slice(from, to);
    return token ? make("span", token.class, text) : text;
  });
}

/**
 * Cuts a stretch of text at the ends of some ranges, and gives each piece the first range that holds it.
 * @template {{start: number, end: number}} Range
 * @param {number} start
 * @param {number} end
 * @param {Range[]} ranges
 */
function piecesOf(start, end, ranges) {
  const inside = ranges.filter((range) => range.start < end && range.end > start && range.start < range.end);
  const ends = inside.flatMap((range) => [Math.max(range.start, start), Math.min(range.end, end)]);
  const cuts = [...new Set([start, end, ...ends])].sort((one, other) => one - other);
  return cuts.slice(1).map((to, index) => {
    const from = cuts[index];
    return { from, to, range: inside.find((range) => range.start <= from && to <= range.end) };
  });
}
