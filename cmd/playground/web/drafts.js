// The programs that have been in the editor, in any tab. Three rules see to it that none is lost:
//
// - Each version of a program has a key of its own, so nothing is ever written over.
// - A tab removes only a version that it wrote itself, and only once the edit that follows it is stored.
// - A tab that still shows a removed version stores it again. So a duplicated tab, which passes for its
//   original, takes nothing from it.

import { examples, menus, usualStyle } from "./menus.js";
import { load, loadAll, loadList, store } from "./storage.js";

/**
 * @typedef {{name: string, text: string, rules: string, notation: string}} Draft
 * @typedef {Draft & {id: string, time: number}} Version its id starts with that of the tab that made it
 */

// The number in a key is the version of its format.
const versionPrefix = "apsrepl.2.program.";
const shownKey = "apsrepl.2.shown";
const tabKey = "apsrepl.2.tab";
const refusedKey = "apsrepl.2.refused";
const firstFormatKey = "apsrepl.1.programs"; // one list of names and texts, newest first, which is read where it is

export class Drafts {
  constructor() {
    this.tab = String(load("sessionStorage", tabKey) ?? randomId());
    store("sessionStorage", tabKey, this.tab);
    /** @type {Version[]} those that the browser has yet to accept */
    this.refused = versionsIn(loadList("sessionStorage", refusedKey));
  }

  get hasRefused() {
    return this.refused.length > 0;
  }

  /**
   * @param {Draft} draft
   * @returns {Version}
   */
  newVersion({ name, text, rules, notation }) {
    return { name, text, rules, notation, id: `${this.tab}.${randomId()}`, time: Date.now() };
  }

  /** Newest first. */
  all() {
    const stored = [...loadAll("localStorage", versionPrefix), ...loadList("localStorage", firstFormatKey)];
    return [...this.refused, ...versionsIn(stored)].sort((a, b) => b.time - a.time);
  }

  /** Those that the menu offers, each once. */
  list() {
    const all = this.all().filter(isWorthKeeping);
    return all.filter((version) => all.find((other) => isSame(other, version)) === version);
  }

  /**
   * What this tab showed last or, for a new tab, what any did.
   * @returns {Version|undefined}
   */
  lastShown() {
    const shown = [load("sessionStorage", shownKey), load("localStorage", shownKey)];
    return versionsIn(shown)[0] ?? this.all()[0];
  }

  /** @param {Version} version */
  noteShown(version) {
    store("sessionStorage", shownKey, version);
    store("localStorage", shownKey, version);
  }

  /**
   * Stores a version, unless its like is there.
   * @param {Version} version
   */
  keep(version) {
    const isThere = this.all().some((other) => isSame(other, version));
    this.write(isThere ? [] : [version]);
  }

  /**
   * Stores some versions, and any that was refused before.
   * @param {Version[]} versions
   */
  write(versions) {
    const toStore = [...this.refused, ...versions].filter(isWorthKeeping);
    this.refused = [];
    for (const each of toStore) {
      const isStored = store("localStorage", versionPrefix + each.id, each);
      if (!isStored) this.refused.push(each);
    }
    store("sessionStorage", refusedKey, this.refused); // that has room of its own, and outlives a reload
  }

  /**
   * Stores an edit in place of the version that it was made from.
   * @param {Version} old
   * @param {Version} edited
   */
  replace(old, edited) {
    this.refused = this.refused.filter(({ id }) => id !== old.id);
    this.write([edited]);
    const isOwn = old.id.startsWith(`${this.tab}.`);
    const isRefused = this.refused.includes(edited);
    if (isOwn && !isRefused) store("localStorage", versionPrefix + old.id, null);
  }

  /**
   * Removes every copy of a program, as the user has asked.
   * @param {Draft} draft
   */
  delete(draft) {
    const isCopy = (/** @type {Draft} */ other) => isSame(other, draft);
    for (const { id } of this.all().filter(isCopy)) store("localStorage", versionPrefix + id, null);
    this.refused = this.refused.filter((version) => !isCopy(version));
    const list = loadList("localStorage", firstFormatKey);
    const others = list.filter((item) => !versionsIn([item]).some(isCopy));
    if (others.length < list.length) store("localStorage", firstFormatKey, others);
  }
}

/**
 * @param {Draft} a
 * @param {Draft} b
 */
export function isSame(a, b) {
  return a.text === b.text && a.name === b.name && a.rules === b.rules && a.notation === b.notation;
}

/** @param {Draft} draft */
export function isWorthKeeping({ text }) {
  return text.trim() !== "" && !examples.some((example) => example.text === text);
}

/**
 * Takes the programs among some stored values. A name and a text are enough.
 * @param {unknown[]} items
 * @returns {Version[]}
 */
function versionsIn(items) {
  return items.flatMap((item) => {
    const { name, text, rules, notation, id, time } = Object(item);
    if (typeof name !== "string" || typeof text !== "string") return [];
    return {
      name,
      text,
      rules: menus.rules.includes(rules) ? rules : usualStyle.rules,
      notation: menus.notations.includes(notation) ? notation : usualStyle.notation,
      id: String(id ?? randomId()),
      time: Number(time) || 0,
    };
  });
}

/** crypto.randomUUID is missing on a site without https. */
function randomId() {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}
