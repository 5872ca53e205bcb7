// Reads a recorded run, and gives the scene of each step. data.go defines the data: its numbers index tables.

/**
 * @typedef {{class: string, start: number, end: number}} Token
 * @typedef {{name: string, text: string, tokens: Token[]}} SourceFile
 * @typedef {{name: string, premises?: string[], conclusion: string, conditions?: string[]}} Rule
 *
 * @typedef {object} Run
 * @property {string[]} texts
 * @property {SourceFile[]} files
 * @property {[number, number, number][]} spans
 * @property {{text: string, kind: string, to?: string, capture?: number, holds?: number, next?: number}[]} values
 * @property {{rest: number, name: string, type: number, value: number, shadowed?: boolean}[]} bindings
 * @property {{code: string, bindings: number, others: string}[]} captures
 * @property {{rest: number, level: number, name: number, waiting?: number, capture?: number, bindings: number,
 *   shadowed?: number, older?: number}[]} frames
 * @property {{rest: number, number: number, span: number, code: string, current: boolean}[]} branches
 * @property {{at: number, kind: string, class?: string, length: number, cells: number[], last: number,
 *   fields?: string[]}[]} blocks
 * @property {Rule[][]} candidates
 * @property {number} first
 * @property {Step[]} steps
 * @property {string[]} output
 * @property {import("./derivation.js").Tree|null} tree
 * @property {string[]} [error]
 * @property {boolean} cut
 *
 * @typedef {{span?: number, line?: number, stop?: boolean, rule?: number, candidates?: number, judgement?: number,
 *   frames: number, branches?: number, printed?: number, written?: number, set?: number[], gone?: number[],
 *   writes?: number, partial?: boolean}} Step
 */

/**
 * @typedef {{file: SourceFile, start: number, end: number}} Span
 * @typedef {{text: string, kind: string, to: string|null, capture: Capture|null, holds: Value[]}} Value
 * @typedef {{name: string, type: string, value: Value, shadowed: boolean}} Binding
 * @typedef {{key: string, code: string, bindings: Binding[], others: string}} Capture the ρ of a closure
 * @typedef {{level: number, name: string, waiting: string, capture: Capture|null, bindings: Binding[],
 *   shadowed: Binding[], older: number}} Frame
 * @typedef {{index: number, address: string, field: string|null, value: Value}} Cell
 * @typedef {{at: number, kind: string, className: string, length: number, cells: Cell[]}} Block
 * @typedef {{frames: Frame[], blocks: Block[], partial: boolean}} State ρ, outermost frame first, and σ
 * @typedef {{number: number, span: Span, code: string, current: boolean}} Branch
 *
 * @typedef {object} Scene all that there is to see at one step
 * @property {number} step
 * @property {Span|null} span null once the entry has ended
 * @property {State} state
 * @property {Branch[]} branches
 * @property {string} judgement
 * @property {boolean} concludes whether a rule concludes the judgement; otherwise it begins
 * @property {Rule[]} rules those that conclude it, or may
 * @property {string[]} output the end of ω, oldest line first
 * @property {number} printed how many lines the entry has printed
 * @property {string} written the address of the last write
 * @property {string[]|null} error
 */

export class Recording {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.last = run.steps.length - 1;
    // Each item of a table is decoded once, so the steps share what has not changed.
    this.value = remembered((number) => this.decodeValue(number));
    this.capture = remembered((number) => this.decodeCapture(number));
    this.frame = remembered((number) => this.decodeFrame(number));
    this.states = this.decodeStates();
  }

  /**
   * @param {number} index among the recorded steps
   * @returns {Scene}
   */
  scene(index) {
    const { run } = this;
    const step = run.steps[index];
    const printed = step.printed ?? 0;
    const printedLater = (run.steps[this.last].printed ?? 0) - printed;
    return {
      step: run.first + index,
      span: step.span ? this.span(step.span) : null,
      state: this.states[index],
      branches: this.branches(step.branches ?? 0),
      judgement: run.texts[step.judgement ?? 0],
      concludes: Boolean(step.rule),
      rules: run.candidates[step.candidates ?? 0],
      output: run.output.slice(0, run.output.length - printedLater),
      printed,
      written: run.texts[step.written ?? 0],
      error: index === this.last ? run.error ?? null : null,
    };
  }

  /**
   * @param {number} number
   * @returns {Span}
   */
  span(number) {
    const [file, start, end] = this.run.spans[number];
    return { file: this.run.files[file], start, end };
  }

  /**
   * @param {number} list
   * @returns {Branch[]}
   */
  branches(list) {
    const branches = itemsOf(this.run.branches, list).map((number) => this.run.branches[number]);
    return branches.map(({ number, span, code, current }) => ({ number, span: this.span(span), code, current }));
  }

  /** Gives the state of each step. Steps that change nothing have the same object. */
  decodeStates() {
    /** @type {Map<number, Block>} */
    const memory = new Map();
    /** @type {State[]} */
    const states = [];
    for (const [index, step] of this.run.steps.entries()) {
      const isUnchanged = index > 0 && !step.set && !step.gone && step.frames === this.run.steps[index - 1].frames;
      if (isUnchanged) {
        states.push(states[index - 1]);
        continue;
      }
      for (const number of step.set ?? []) memory.set(this.run.blocks[number].at, this.decodeBlock(number));
      for (const at of step.gone ?? []) memory.delete(at);
      const frames = itemsOf(this.run.frames, step.frames).map(this.frame);
      const blocks = [...memory.values()].sort((one, other) => one.at - other.at);
      states.push({ frames, blocks, partial: Boolean(step.partial) });
    }
    return states;
  }

  /**
   * @param {number} number
   * @returns {Frame}
   */
  decodeFrame(number) {
    const frame = this.run.frames[number];
    return {
      level: frame.level,
      name: this.run.texts[frame.name],
      waiting: this.run.texts[frame.waiting ?? 0],
      capture: frame.capture ? this.capture(frame.capture) : null,
      bindings: this.bindings(frame.bindings),
      shadowed: this.bindings(frame.shadowed ?? 0),
      older: frame.older ?? 0,
    };
  }

  /**
   * @param {number} list
   * @returns {Binding[]}
   */
  bindings(list) {
    return itemsOf(this.run.bindings, list).map((number) => {
      const { name, type, value, shadowed = false } = this.run.bindings[number];
      return { name, type: this.run.texts[type], value: this.value(value), shadowed };
    });
  }

  /**
   * @param {number} number
   * @returns {Value}
   */
  decodeValue(number) {
    const { text, kind, to, capture, holds: first } = this.run.values[number];
    const holds = [];
    for (let part = first; part; part = this.run.values[part].next) holds.push(this.value(part));
    return { text, kind, to: to ?? null, capture: capture ? this.capture(capture) : null, holds };
  }

  /**
   * A closure has no address, so its key is what it is made of. That holds from one recording to the next.
   * @param {number} number
   * @returns {Capture}
   */
  decodeCapture(number) {
    const { code, bindings: list, others } = this.run.captures[number];
    const bindings = this.bindings(list);
    const parts = bindings.map(({ name, value }) => `${name}=${value.text}${value.capture?.key ?? ""}`);
    return { key: `⟨${code}|${parts.join(";")}|${others}⟩`, code, bindings, others };
  }

  /**
   * @param {number} number
   * @returns {Block}
   */
  decodeBlock(number) {
    const block = this.run.blocks[number];
    const cells = block.cells.map((value, position) => {
      const index = position === block.cells.length - 1 ? block.last : position;
      const field = block.fields?.[position] ?? null;
      const address = field ? `@${block.at}.${field}` : `@${block.at + index}`;
      return { index, address, field, value: this.value(value) };
    });
    return { at: block.at, kind: block.kind, className: block.class ?? "", length: block.length, cells };
  }
}

/**
 * The numbers of the items of a linked list, oldest first.
 * @param {{rest: number}[]} table
 * @param {number} list
 */
function itemsOf(table, list) {
  const numbers = [];
  for (let number = list; number !== 0; number = table[number].rest) numbers.push(number);
  return numbers.reverse();
}

/**
 * @template Item
 * @param {(number: number) => Item} decode
 * @returns {(number: number) => Item}
 */
function remembered(decode) {
  /** @type {Item[]} */
  const decoded = [];
  return (number) => {
    decoded[number] ??= decode(number);
    return decoded[number];
  };
}
