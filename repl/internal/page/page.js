// Draws one step of a recorded run. page.go defines the data; numbers index its tables.

/** @typedef {{c: string, s: number, e: number}} Token */
/** @typedef {{text: string, to?: string, code?: string, uses?: number}} Value */
/** @typedef {{rest: number, name: string, type: number, value: number}} Binding */
/** @typedef {{at: number, kind: string, title: number, cells: number[], fields?: string[], more?: number}} Block */
/** @typedef {{s: number, k?: boolean, r?: number, j?: number, e?: number, c?: number, o?: number,
 *   m?: number[], g?: number[], p?: boolean}} Step */
/** @typedef {{texts: string[], files: {name: string, text: string, tokens: Token[]}[], spans: number[][],
 *   values: Value[], bindings: Binding[], calls: {rest: number, text: number}[], blocks: Block[], steps: Step[],
 *   output: string[], nodes: number[][], legend: [string, string][], error?: string[], cut: boolean,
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
  const outer = box.getBoundingClientRect(), { top, left } = element.getBoundingClientRect();
  if (top < outer.top || top > outer.bottom - 40) box.scrollTop += top - outer.top - outer.height / 2;
  if (left < outer.left || left > outer.right - 80) box.scrollLeft += left - outer.left - outer.width / 2;
}

// The source

function drawSource() {
  const [number, start, end] = run.spans[steps[now].s];
  const { name, text, tokens } = run.files[number];
  const lines = text.replace(/\n$/, "").split("\n"), before = text.slice(0, start).split("\n");
  const parts = document.createDocumentFragment();
  let at = 0, next = 0;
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
      for (; next < tokens.length && tokens[next].s < stop; next++) {
        upTo(tokens[next].s, "");
        upTo(Math.min(tokens[next].e, stop), tokens[next].c);
        if (tokens[next].e > stop) break;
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
  const printed = steps[now].o ?? 0, shown = 40;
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
const row = (label, value, changed) =>
  pointing(make("div", changed ? "row changed" : "row", make("span", "", ...label), make("span", "", run.values[value].text)), value);

/** @param {Block} block @param {Block|undefined} old @param {boolean} freed */
function drawBlock(block, old, freed) {
  const title = texts[block.title] + (freed ? " (freed)" : ""), isVariable = block.kind === "reference";
  // Numbers lie side by side. Cells that point stand one above the other, to let their arrows out.
  const across = block.kind === "vector" && !block.cells.some((value) => run.values[value].to || run.values[value].uses);
  const cells = block.cells.map((value, i) => {
    const changed = !freed && old?.cells[i] !== value, address = block.fields ? `@${block.at}.${block.fields[i]}` : `@${block.at + i}`;
    const cell = across ? make("div", changed ? "cell changed" : "cell", make("small", "", address), run.values[value].text)
      : row([block.fields?.[i] ?? make("small", "", address), isVariable ? ` ${title}` : ""], value, changed);
    if (freed) delete cell.dataset.to;
    cell.dataset.at = address;
    return cell;
  });
  const box = make("div", across ? "cells" : "fields", ...cells);
  if (block.more) box.append(make("div", across ? "cell soft" : "row soft", `… ${block.more} more`));
  if (block.kind === "object") box.dataset.at = `@${block.at}`;
  return make("div", freed ? "block freed" : "block", isVariable ? "" : make("div", "title", box.dataset.at ?? "", " ", title), box);
}

/** @param {number} from the step to compare with */
function drawState(from) {
  closures.clear();
  const returned = callsOf(steps[now].c).length < callsOf(steps[from].c).length; // then the caller's names are no news
  const oldEnv = bindingsOf(steps[returned ? now : from].e), old = memoryAt(from), memory = memoryAt(now);
  const rows = bindingsOf(steps[now].e).map((b) => row([make("b", "", b.name), make("small", "type", b.type ? ` : ${texts[b.type]}` : "")],
    b.value, !oldEnv.some((other) => other.name === b.name && other.value === b.value)));
  $("env").replaceChildren(...(rows.length ? rows : [make("span", "soft", "empty")]));
  const blocks = [...new Map([...(steps[now].p ? [] : old), ...memory]).values()].sort((a, b) => a.at - b.at);
  const boxes = blocks.map((block) => drawBlock(block, old.get(block.at), !memory.has(block.at)));
  for (const number of closures) { // the set grows as closures lead to others
    const { text, code, uses } = run.values[number];
    const box = make("div", "fields", ...bindingsOf(uses).map((b) => row([b.name], b.value, false)));
    box.dataset.at = `λ${number}`;
    boxes.push(make("div", "block closure", make("div", "title", `${text} ${code}`), box));
  }
  if (steps[now].p) boxes.push(make("span", "soft", "… σ is too large to show whole"));
  $("memory").replaceChildren(...(boxes.length ? boxes : [make("span", "soft", "empty")]));
  drawArrows();
  reveal($("state-panel"), $("memory").querySelector(".changed"));
}

/** Arrows from ρ come in on the left. Those inside σ go round by the right, each target in its own lane. */
function drawArrows() {
  const frame = $("diagram").getBoundingClientRect();
  const edge = Math.max(...[...$("memory").querySelectorAll(".cells, .fields")].map((box) => box.getBoundingClientRect().right));
  /** @type {Element[]} */
  const lanes = [];
  /** @param {number} x @param {number} y */
  const at = (x, y) => `${Math.round(x - frame.left)} ${Math.round(y - frame.top)}`;
  $("paths").replaceChildren();
  for (const origin of $("diagram").querySelectorAll("[data-to]")) {
    const target = $("memory").querySelector(`[data-at="${CSS.escape(origin.getAttribute("data-to") ?? "")}"]`);
    if (!target) continue;
    const a = origin.getBoundingClientRect(), b = target.getBoundingClientRect(), whole = (target.closest(".cells") ?? target).getBoundingClientRect();
    const from = a.top + a.height / 2, to = b.top + Math.min(b.height / 2, 14), bend = (a.right + whole.left) / 2;
    let way = `C${at(bend, from)} ${at(bend, to)} ${at(b.left, to)}`;
    if (!$("env").contains(origin)) {
      if (!lanes.includes(target)) lanes.push(target);
      const lane = Math.min(frame.right, edge + 22 + 9 * (lanes.indexOf(target) % 5)), y = to - 5, turn = 6 * Math.sign(y - from);
      way = `L${at(lane - 6, from)}Q${at(lane, from)} ${at(lane, from + turn)}L${at(lane, y - turn)}Q${at(lane, y)} ${at(lane - 6, y)}L${at(whole.right, y)}`;
    } else if (b.left > whole.left + 4) { // to the middle of a vector, from below
      const x = b.left + b.width / 2, y = b.bottom + 14;
      way = `C${at(bend, from)} ${at(bend, y)} ${at(whole.left, y)}L${at(x - 8, y)}Q${at(x, y)} ${at(x, y - 6)}L${at(x, b.bottom - 4)}`;
    }
    const path = document.createElementNS($("paths").namespaceURI, "path");
    path.setAttribute("d", `M${at(a.right, from)}${way}`);
    $("paths").append(path);
  }
}

// The rule and the derivation

function drawRule() {
  const { r = 0, j = 0 } = steps[now], failed = run.error && now === last;
  $("judgement").replaceChildren(
    failed ? make("span", "stuck", "Stuck: no rule applies") : r ? make("span", "name", `(${texts[r]}) `) : make("span", "soft", "to derive: "),
    texts[j]);
  $("rule").replaceChildren(...run.rules.filter((rule) => rule.name === texts[r]).map((rule) => make("div", "",
    make("div", "premises", ...rule.premises.map((premise) => make("span", "", premise))),
    rule.conclusion + (rule.condition && `  where ${rule.condition}`))));
}

const nodes = run.nodes.map(([parent, began, ruled, ended, rule, before, code, after, continues], id) => ({
  id, parent, began, ruled: ruled < 0 ? Infinity : ruled, ended: ended < 0 ? Infinity : ended, continues,
  rule: texts[rule], before: texts[before], code: texts[code], after: texts[after], premises: /** @type {number[]} */ ([]),
}));
for (const node of nodes) nodes[node.parent]?.premises.push(node.id);
const legend = new Map(run.legend);

/** @type {Map<number, boolean>} the nodes that the viewer has opened or folded */
const unfolded = new Map();

/** @param {typeof nodes[0]} node */
function judgementOf(node) {
  return node.before + node.code + (node.ended <= now ? node.after : node.after.replace(/([⇝→]).*/, "$1 ?"));
}

/** What is in progress is open, and what is complete is folded. The rest of a sequence stays at its indent. */
function drawTree() {
  const most = 400;
  const current = steps[now].r ? nodes.find((node) => node.ruled === now) : nodes.findLast((node) => node.began <= now && node.ended > now);
  /** @type {Set<number>} */
  const path = new Set();
  for (let node = current; node; node = nodes[node.parent]) path.add(node.id);
  const rows = [];
  for (let stack = [{ node: nodes[0], depth: 0 }], top; (top = stack.pop());) {
    const { node, depth } = top, premises = node.premises.filter((id) => nodes[id].began <= now);
    const rest = node.continues && node.ruled < now ? premises.pop() : undefined;
    const open = unfolded.get(node.id) ?? (path.has(node.id) && (rest === undefined || node === current));
    rows.push({ node, depth, open, foldable: premises.length > 0 });
    if (rest !== undefined) stack.push({ node: nodes[rest], depth });
    if (open) stack.push(...premises.reverse().map((id) => ({ node: nodes[id], depth: depth + 1 })));
  }
  const first = Math.max(0, rows.findIndex(({ node }) => node === current) - most / 2), shown = rows.slice(first, first + most);
  const margin = Math.min(...shown.map(({ depth }) => depth));
  $("tree").replaceChildren(first ? `… ${first} earlier judgements` : "", ...shown.map(({ node, depth, open, foldable }) => {
    const name = run.error && now === last && node === current ? make("span", "stuck", "✗ stuck ")
      : node.ruled <= now ? make("span", "name", `(${node.rule}) `) : "";
    const line = make(foldable ? "button" : "span", "", foldable ? (open ? "▾ " : "▸ ") : "  ", name, judgementOf(node));
    if (foldable) {
      line.id = `node${node.id}`;
      line.ariaExpanded = String(open);
      line.onclick = () => {
        unfolded.set(node.id, !open);
        drawTree();
        $(line.id).focus();
      };
    }
    return make("div", node === current ? "current" : "", make("span", "soft", "│ ".repeat(depth - margin)), line);
  }));
  const names = new Set(current ? judgementOf(current).match(/[ρσω][₀-₉]+/g) : []);
  for (const name of names) if (names.size < 8) for (const inner of legend.get(name)?.match(/[ρσω][₀-₉]+/g) ?? []) names.add(inner);
  $("legend").replaceChildren(...[...names].filter((name) => legend.has(name)).map((name) => make("div", "", `${name} = ${legend.get(name)}`)));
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
  first: () => 0, back: () => find(-1, (s) => s.k), "back-rule": () => find(-1, (s) => s.r),
  last: () => last, next: () => find(1, (s) => s.k), "next-rule": () => find(1, (s) => s.r),
};
/** @type {Record<string, string>} */
const keys = { Home: "first", End: "last", ArrowLeft: "back", ArrowRight: "next", ArrowUp: "back-rule", ArrowDown: "next-rule" };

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
addEventListener("hashchange", () => asked() !== now && show(asked()));
addEventListener("resize", drawArrows);

$("error").textContent = run.error?.join("\n") ?? "";
$("notice").hidden = !run.cut && !run.error;
$("notice").textContent = run.cut ? `The run is cut after ${steps.length} steps: it goes on beyond this page.` : `This run fails at step ${last}.`;
show(asked());
