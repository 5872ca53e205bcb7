// Draws one step of a recorded run. data.go defines the data; numbers index its tables.

/** @typedef {{c: string, s: number, e: number}} Token */
/** @typedef {{text: string, to?: string, code?: string, uses?: number}} Value */
/** @typedef {{rest: number, name: string, type: number, value: number}} Binding */
/** @typedef {{at: number, kind: string, title: number, cells: number[], fields?: string[], more?: number}} Block */
/** @typedef {{s: number, k?: boolean, r?: number, j?: number, e?: number, c?: number, o?: number,
 *   m?: number[], g?: number[], p?: boolean}} Step */
/** @typedef {{texts: string[], files: {name: string, text: string, tokens: Token[]}[], spans: number[][],
 *   values: Value[], bindings: Binding[], calls: {rest: number, text: number}[], blocks: Block[], steps: Step[],
 *   output: string[], nodes: number[][], legend: [string, string][], notes: string[], error?: string[], cut: boolean,
 *   rules: {name: string, premises: string[], conclusion: string, condition: string}[]}} Run */

/** @param {string} id */
const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Run} */
const run = JSON.parse($("run").textContent ?? "");
const { steps, texts } = run;
const last = steps.length - 1;
const slider = /** @type {HTMLInputElement} */ ($("slider"));
let now = 0;

/** Strings go in as text, never as markup.
 * @param {string} tag @param {string} classes @param {...(string|Node)} children */
function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/** Scrolls a box, and not the page, until it shows an element.
 * @param {HTMLElement} box @param {HTMLElement|null} element */
function reveal(box, element) {
  if (!element) return;
  const outer = box.getBoundingClientRect();
  const { top, left } = element.getBoundingClientRect();
  if (top < outer.top || top > outer.bottom - 40) box.scrollTop += top - outer.top - outer.height / 2;
  if (left < outer.left || left > outer.right - 80) box.scrollLeft += left - outer.left - outer.width / 2;
}

// The source

function drawSource() {
  const [number, start, end] = run.spans[steps[now].s];
  const { name, text, tokens } = run.files[number];
  const lines = text.replace(/\n$/, "").split("\n");
  const before = text.slice(0, start).split("\n");
  const parts = document.createDocumentFragment();
  let at = 0;
  let nextToken = 0;
  /** @param {number} to @param {string} classes */
  const upTo = (to, classes) => {
    for (const cut of [start, end, to]) {
      if (cut <= at || cut > to) continue;
      const piece = make("span", classes, text.slice(at, cut));
      parts.append(at >= start && at < end ? make("mark", "", piece) : piece);
      at = cut;
    }
  };
  lines.forEach((line, i) => {
    const stop = at + line.length;
    if (Math.abs(i - before.length) < 200) { // a long file is drawn around the step
      parts.append(make("span", i + 1 === before.length ? "gutter here" : "gutter", String(i + 1)));
      for (; nextToken < tokens.length && tokens[nextToken].s < stop; nextToken++) {
        const token = tokens[nextToken];
        upTo(token.s, "");
        upTo(Math.min(token.e, stop), token.c);
        if (token.e > stop) break; // it goes on in the next line
      }
      upTo(stop, "");
      parts.append("\n");
    }
    at = stop + 1;
  });
  $("source").replaceChildren(parts);
  $("place").textContent = `${name}:${before.length}:${[...before[before.length - 1]].length + 1}`;
  reveal($("source"), $("source").querySelector("mark"));
}

/** @param {number|undefined} list @returns {string[]} */
const callsOf = (list) => (list ? [texts[run.calls[list].text], ...callsOf(run.calls[list].rest)] : []);

/** @param {Step} old */
function drawCallsAndOutput(old) {
  const shown = 40;
  const printed = steps[now].o ?? 0;
  $("calls").replaceChildren(...callsOf(steps[now].c).map((call) => `${call} ← `), make("span", "soft", "top level"));
  const lines = run.output.slice(Math.max(0, printed - shown), printed).reverse();
  $("output").replaceChildren(
    ...lines.flatMap((line, i) => [make("span", printed - i > (old.o ?? 0) ? "changed" : "", line), " · "]),
    printed > shown ? "…" : "ε");
}

// ρ and σ

/** @param {number} step @returns {Map<number, Block>} */
function memoryAt(step) {
  const memory = new Map();
  for (const { m = [], g = [] } of steps.slice(0, step + 1)) {
    for (const block of m) memory.set(run.blocks[block].at, run.blocks[block]);
    for (const at of g) memory.delete(at);
  }
  return memory;
}

/** @param {number|undefined} list @returns {Binding[]} */
const bindingsOf = (list) => (list ? [...bindingsOf(run.bindings[list].rest), run.bindings[list]] : []);

/** @type {Set<number>} the closures that need a box at this step */
const closures = new Set();

/** Makes an element the start of an arrow, if the value points somewhere.
 * @param {HTMLElement} element @param {number} number */
function pointing(element, number) {
  const value = run.values[number];
  if (value.uses) closures.add(number);
  if (value.to || value.uses) element.dataset.to = value.to ?? `λ${number}`;
  return element;
}

/** @param {(string|Node)[]} label @param {number} value @param {boolean} changed */
function row(label, value, changed) {
  const cells = [make("span", "", ...label), make("span", "", run.values[value].text)];
  return pointing(make("div", changed ? "row changed" : "row", ...cells), value);
}

/** @param {number} number */
const pointsSomewhere = (number) => run.values[number].to || run.values[number].uses;

/** @param {Block} block @param {Block|undefined} old @param {boolean} freed */
function drawBlock(block, old, freed) {
  const title = texts[block.title] + (freed ? " (freed)" : "");
  const isVariable = block.kind === "reference";
  // Numbers lie side by side. Cells that point stand one above the other, to let their arrows out.
  const across = block.kind === "vector" && !block.cells.some(pointsSomewhere);
  const cells = block.cells.map((value, i) => {
    const changed = !freed && old?.cells[i] !== value;
    const address = block.fields ? `@${block.at}.${block.fields[i]}` : `@${block.at + i}`;
    const cell = across
      ? make("div", changed ? "cell changed" : "cell", make("small", "", address), run.values[value].text)
      : row([block.fields?.[i] ?? make("small", "", address), isVariable ? ` ${title}` : ""], value, changed);
    if (freed) delete cell.dataset.to;
    cell.dataset.at = address;
    return cell;
  });
  const box = make("div", across ? "cells" : "fields", ...cells);
  if (block.more) box.append(make("div", across ? "cell soft" : "row soft", `… ${block.more} more`));
  if (block.kind === "object") box.dataset.at = `@${block.at}`;
  const heading = isVariable ? "" : make("div", "title", box.dataset.at ?? "", " ", title);
  return make("div", freed ? "block freed" : "block", heading, box);
}

/** @param {number} number */
function drawClosure(number) {
  const { text, code, uses } = run.values[number];
  const changed = false; // what a closure captured never changes
  const box = make("div", "fields", ...bindingsOf(uses).map((b) => row([b.name], b.value, changed)));
  box.dataset.at = `λ${number}`;
  return make("div", "block closure", make("div", "title", `${text} ${code}`), box);
}

/** @param {number} from the step to compare with */
function drawEnv(from) {
  const returned = callsOf(steps[now].c).length < callsOf(steps[from].c).length; // then the caller's names are no news
  const old = bindingsOf(steps[returned ? now : from].e);
  const rows = bindingsOf(steps[now].e).map((b) => {
    const label = [make("b", "", b.name), make("small", "type", b.type ? ` : ${texts[b.type]}` : "")];
    const changed = !old.some((other) => other.name === b.name && other.value === b.value);
    return row(label, b.value, changed);
  });
  $("env").replaceChildren(...(rows.length ? rows : [make("span", "soft", "empty")]));
}

/** @param {number} from the step to compare with */
function drawMemory(from) {
  const old = memoryAt(from);
  const memory = memoryAt(now);
  const partial = steps[now].p; // then a block that is missing may not be freed
  const withFreed = new Map([...(partial ? [] : old), ...memory]);
  const blocks = [...withFreed.values()].sort((a, b) => a.at - b.at);
  const boxes = blocks.map((block) => drawBlock(block, old.get(block.at), !memory.has(block.at)));
  for (const number of closures) boxes.push(drawClosure(number)); // the set grows as closures lead to others
  if (partial) boxes.push(make("span", "soft", "… σ is too large to show whole"));
  $("memory").replaceChildren(...(boxes.length ? boxes : [make("span", "soft", "empty")]));
}

/** @param {number} from the step to compare with */
function drawState(from) {
  closures.clear();
  drawEnv(from);
  drawMemory(from);
  drawArrows();
  reveal($("state-panel"), $("memory").querySelector(".changed"));
}

/** An arrow starts at (x, y), and ends on a cell of a block, at the height endY if it comes from the side.
 * @typedef {{x: number, y: number, endY: number, cell: DOMRect, block: DOMRect}} Arrow */
/** Writes a place on the screen as a point of an SVG path.
 * @typedef {(x: number, y: number) => string} Point */

/** @param {Element} origin @param {Element} target @returns {Arrow} */
function arrowBetween(origin, target) {
  const start = origin.getBoundingClientRect();
  const cell = target.getBoundingClientRect();
  const block = (target.closest(".cells") ?? target).getBoundingClientRect();
  const endY = cell.top + Math.min(cell.height / 2, 14);
  return { x: start.right, y: start.top + start.height / 2, endY, cell, block };
}

/** @param {Arrow} arrow @param {Point} at */
function wayFromEnv({ x, y, endY, cell, block }, at) {
  const bend = (x + block.left) / 2;
  if (cell.left <= block.left + 4) return `C${at(bend, y)} ${at(bend, endY)} ${at(cell.left, endY)}`;
  // To the middle of a vector, it comes from below.
  const middle = cell.left + cell.width / 2;
  const below = cell.bottom + 14;
  return `C${at(bend, y)} ${at(bend, below)} ${at(block.left, below)}L${at(middle - 8, below)}` +
    `Q${at(middle, below)} ${at(middle, below - 6)}L${at(middle, cell.bottom - 4)}`;
}

/** @param {Arrow} arrow @param {Point} at @param {number} lane how far right it goes */
function wayInsideMemory({ y, endY, block }, at, lane) {
  const corner = 6;
  const back = endY - 5;
  const turn = corner * Math.sign(back - y);
  return `L${at(lane - corner, y)}Q${at(lane, y)} ${at(lane, y + turn)}L${at(lane, back - turn)}` +
    `Q${at(lane, back)} ${at(lane - corner, back)}L${at(block.right, back)}`;
}

/** Arrows from ρ come in on the left. Those inside σ go round by the right, each target in its own lane. */
function drawArrows() {
  const frame = $("diagram").getBoundingClientRect();
  const boxes = [...$("memory").querySelectorAll(".cells, .fields")];
  const edge = Math.max(...boxes.map((box) => box.getBoundingClientRect().right));
  /** @type {Element[]} */
  const lanes = [];
  /** @type {Point} */
  const at = (x, y) => `${Math.round(x - frame.left)} ${Math.round(y - frame.top)}`;
  /** @param {Element} target */
  const laneOf = (target) => {
    if (!lanes.includes(target)) lanes.push(target);
    return Math.min(frame.right, edge + 22 + 9 * (lanes.indexOf(target) % 5));
  };
  $("paths").replaceChildren();
  for (const origin of $("diagram").querySelectorAll("[data-to]")) {
    const target = $("memory").querySelector(`[data-at="${CSS.escape(origin.getAttribute("data-to") ?? "")}"]`);
    if (!target) continue;
    const arrow = arrowBetween(origin, target);
    const way = $("env").contains(origin) ? wayFromEnv(arrow, at) : wayInsideMemory(arrow, at, laneOf(target));
    const path = document.createElementNS($("paths").namespaceURI, "path");
    path.setAttribute("d", `M${at(arrow.x, arrow.y)}${way}`);
    $("paths").append(path);
  }
}

// The rule and the derivation

const hasFailed = () => run.error && now === last;

/** @param {number} rule the one that concludes at this step, or 0 */
function judgementLabel(rule) {
  if (hasFailed()) return make("span", "stuck", "Stuck: no rule applies");
  if (rule) return make("span", "name", `(${texts[rule]}) `);
  return make("span", "soft", "to derive: ");
}

function drawRule() {
  const { r = 0, j = 0 } = steps[now];
  $("judgement").replaceChildren(judgementLabel(r), texts[j]);
  $("rule").replaceChildren(...run.rules.filter((rule) => rule.name === texts[r]).map((rule) => make("div", "",
    make("div", "premises", ...rule.premises.map((premise) => make("span", "", premise))),
    rule.conclusion + (rule.condition && `  where ${rule.condition}`))));
}

const nodes = run.nodes.map(([parent, began, ruled, ended, rule, before, code, after, continues, conditions], id) => ({
  id, parent, began, continues,
  ruled: ruled < 0 ? Infinity : ruled,
  ended: ended < 0 ? Infinity : ended,
  rule: texts[rule], before: texts[before], code: texts[code], after: texts[after], conditions: texts[conditions],
  premises: /** @type {number[]} */ ([]),
}));
/** @typedef {typeof nodes[0]} TreeNode */
/** @typedef {{node: TreeNode, depth: number, open: boolean, foldable: boolean}} TreeRow */

for (const node of nodes) nodes[node.parent]?.premises.push(node.id);
const legend = new Map(run.legend);

/** @type {Map<number, boolean>} the nodes that the viewer has opened or folded */
const unfolded = new Map();

/** @param {TreeNode} node */
function judgementOf(node) {
  return node.before + node.code + (node.ended <= now ? node.after : node.after.replace(/([⇝→]).*/, "$1 ?"));
}

/** A node's side conditions hold results, so they show once its rule has concluded.
 * @param {TreeNode} node */
const conditionsOf = (node) => (node.ruled <= now ? node.conditions : "");

/** The node that this step concludes, or else the innermost in progress. */
function currentNode() {
  if (steps[now].r) return nodes.find((node) => node.ruled === now);
  return nodes.findLast((node) => node.began <= now && node.ended > now);
}

/** What is in progress is open, and what is complete is folded. The rest of a sequence stays at its indent.
 * @param {TreeNode|undefined} current @returns {TreeRow[]} */
function treeRows(current) {
  /** @type {Set<number>} */
  const path = new Set();
  for (let node = current; node; node = nodes[node.parent]) path.add(node.id);
  const rows = [];
  const stack = [{ node: nodes[0], depth: 0 }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, depth } = top;
    const premises = node.premises.filter((id) => nodes[id].began <= now);
    const rest = node.continues && node.ruled < now ? premises.pop() : undefined;
    const inProgress = path.has(node.id) && (rest === undefined || node === current);
    const open = unfolded.get(node.id) ?? inProgress;
    rows.push({ node, depth, open, foldable: premises.length > 0 });
    if (rest !== undefined) stack.push({ node: nodes[rest], depth });
    if (open) stack.push(...premises.reverse().map((id) => ({ node: nodes[id], depth: depth + 1 })));
  }
  return rows;
}

/** @param {TreeNode} node @param {TreeNode|undefined} current */
function nodeLabel(node, current) {
  if (hasFailed() && node === current) return make("span", "stuck", "✗ stuck ");
  if (node.ruled <= now) return make("span", "name", `(${node.rule}) `);
  return "";
}

/** @param {TreeRow} treeRow @param {TreeNode|undefined} current */
function drawNode({ node, open, foldable }, current) {
  const label = nodeLabel(node, current);
  const conditions = conditionsOf(node) && make("span", "soft conditions", `  where ${conditionsOf(node)}`);
  if (!foldable) return make("span", "", "  ", label, judgementOf(node), conditions);
  const button = make("button", "", open ? "▾ " : "▸ ", label, judgementOf(node), conditions);
  button.id = `node${node.id}`;
  button.ariaExpanded = String(open);
  button.onclick = () => {
    unfolded.set(node.id, !open);
    drawTree();
    $(button.id).focus();
  };
  return button;
}

function drawTree() {
  const most = 400;
  const current = currentNode();
  const rows = treeRows(current);
  const first = Math.max(0, rows.findIndex(({ node }) => node === current) - most / 2);
  const shown = rows.slice(first, first + most);
  const margin = Math.min(...shown.map(({ depth }) => depth));
  const lines = shown.map((treeRow) => {
    const indent = make("span", "soft", "│ ".repeat(treeRow.depth - margin));
    return make("div", treeRow.node === current ? "current" : "", indent, drawNode(treeRow, current));
  });
  $("tree").replaceChildren(first ? `… ${first} earlier judgements` : "", ...lines);
  drawLegend(current ? `${judgementOf(current)} ${conditionsOf(current)}` : "");
}

/** The names such as ρ₁, r₁ or md₁ in a text.
 * @param {string} text */
const namesIn = (text) => text.match(/(?:[a-z]+|\p{Script=Greek})[₀-₉]+/gu) ?? [];

/** Spells out the names in a judgement and, while they are few, the names in those. Then come the notes.
 * @param {string} judgement */
function drawLegend(judgement) {
  const many = 8;
  const names = new Set(namesIn(judgement));
  for (const name of names) {
    if (names.size >= many) break;
    for (const inner of namesIn(legend.get(name) ?? "")) names.add(inner);
  }
  const defined = [...names].filter((name) => legend.has(name));
  const lines = [...defined.map((name) => `${name} = ${legend.get(name)}`), ...run.notes];
  $("legend").replaceChildren(...lines.map((line) => make("div", "", line)));
}

// Moving

/** The nearest step in a direction that passes a test, or else the first or the last.
 * @param {number} direction @param {(step: Step) => boolean|number|undefined} test @param {number} from */
function find(direction, test, from = now) {
  let step = from + direction;
  while (step > 0 && step < last && !test(steps[step])) step += direction;
  return Math.min(Math.max(step, 0), last);
}

/** A step is marked with what changed since the statement before it.
 * @param {number} step */
function show(step) {
  now = Math.min(Math.max(step, 0), last);
  const from = find(-1, (s) => s.k);
  slider.value = String(now);
  $("position").textContent = `step ${now} of ${last}`;
  $("error").hidden = !run.error || now < last;
  drawSource();
  drawCallsAndOutput(steps[from]);
  drawState(from);
  drawRule();
  drawTree();
  reveal($("tree"), $("tree").querySelector(".current"));
}

/** @param {number} step */
function go(step) {
  show(step);
  location.replace(`#step=${now}`);
}

/** @type {Record<string, () => number>} */
const moves = {
  first: () => 0,
  last: () => last,
  back: () => find(-1, (s) => s.k),
  next: () => find(1, (s) => s.k),
  "back-rule": () => find(-1, (s) => s.r),
  "next-rule": () => find(1, (s) => s.r),
};
/** @type {Record<string, string>} */
const keys = {
  Home: "first", End: "last",
  ArrowLeft: "back", ArrowRight: "next",
  ArrowUp: "back-rule", ArrowDown: "next-rule",
};

for (const [id, move] of Object.entries(moves)) $(id).onclick = () => go(move());
addEventListener("keydown", (event) => {
  const move = keys[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey || event.target === $("source")) return;
  event.preventDefault();
  go(event.shiftKey ? now + Math.sign(moves[move]() - now) : moves[move]());
});
slider.max = String(last);
slider.oninput = () => show(slider.valueAsNumber);
slider.onchange = () => go(slider.valueAsNumber);

const asked = () => Number(/step=(\d+)/.exec(location.hash)?.[1] ?? 0);
addEventListener("hashchange", () => {
  if (asked() !== now) show(asked());
});
addEventListener("resize", drawArrows);

$("error").textContent = run.error?.join("\n") ?? "";
$("notice").hidden = !run.cut && !run.error;
$("notice").textContent = run.cut
  ? `The run is cut after ${steps.length} steps: it goes on beyond this page.`
  : `This run fails at step ${last}.`;
show(asked());
