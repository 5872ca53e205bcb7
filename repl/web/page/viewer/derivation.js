// A derivation, and what of it is known at each step. tree.go defines the data.

/**
 * @typedef {{texts: string[], nodes: number[][], legend: [string, string][], notes: string[]}} Tree
 *
 * @typedef {object} Judgement a node of the tree
 * @property {number} id
 * @property {Judgement|undefined} parent
 * @property {Judgement[]} premises
 * @property {number} began the step at which it begins
 * @property {number} ruled has its rule, or Infinity
 * @property {number} ended is complete, or Infinity
 * @property {string} rule
 * @property {string} before what stands before its code
 * @property {string} code
 * @property {string} after
 * @property {string} conditions
 * @property {boolean} continues whether its last premise is the rest of a sequence or a loop
 * @property {number} skipped how many judgements are left out between it and its parent
 * @property {boolean} folded whether premises of it are left out
 */

export class Derivation {
  /** @param {Tree} tree */
  constructor({ texts, nodes, legend, notes }) {
    this.legend = new Map(legend);
    this.notes = notes;
    /** @type {Judgement[]} */
    this.nodes = [];
    for (const [id, parts] of nodes.entries()) {
      const [parent, began, ruled, ended, rule, before, code, after, continues, conditions, skipped, folded] = parts;
      const node = {
        id,
        parent: this.nodes[parent],
        premises: [],
        began,
        ruled: stepOrNever(ruled),
        ended: stepOrNever(ended),
        rule: texts[rule],
        before: texts[before],
        code: texts[code],
        after: texts[after],
        conditions: texts[conditions],
        continues: continues === 1,
        skipped,
        folded: folded === 1,
      };
      node.parent?.premises.push(node);
      this.nodes.push(node);
    }
  }

  /**
   * The node that a step concludes, or else the innermost in progress, or else the root.
   * @param {number} step
   * @returns {Judgement|undefined}
   */
  current(step) {
    const concluded = this.nodes.find((node) => node.ruled === step);
    return concluded ?? this.nodes.findLast((node) => node.began <= step && step < node.ended) ?? this.nodes[0];
  }

  /**
   * Spells out the names in a text, such as ρ₁ and σ₂, and while they are few the names in those.
   * @param {string} text
   */
  definitions(text) {
    const many = 8;
    const names = new Set(namesIn(text));
    for (const name of names) {
      if (names.size >= many) break;
      for (const inner of namesIn(this.legend.get(name) ?? "")) names.add(inner);
    }
    return [...names].filter((name) => this.legend.has(name)).map((name) => `${name} = ${this.legend.get(name)}`);
  }
}

/** @param {number} step */
const stepOrNever = (step) => (step < 0 ? Infinity : step);

/** @param {string} text */
const namesIn = (text) => text.match(/(?:[a-z]+|\p{Script=Greek})[₀-₉]+/gu) ?? [];

/**
 * A judgement as far as it is known at a step: with a ? for a result that is yet to come.
 * @param {Judgement} node
 * @param {number} step
 */
export function judgementAt(node, step) {
  const after = node.ended <= step ? node.after : node.after.replace(/([⇝→]).*/, "$1 ?");
  return node.before + node.code + after;
}

/**
 * Side conditions hold results, so they show once the rule has concluded.
 * @param {Judgement} node
 * @param {number} step
 */
export function conditionsAt(node, step) {
  return node.ruled <= step ? node.conditions : "";
}

/**
 * @param {Judgement} node
 * @param {number} step
 */
export function premisesAt(node, step) {
  return node.premises.filter((premise) => premise.began <= step);
}
