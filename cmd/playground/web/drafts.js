// The texts that have been in the editor, newest first. The newest comes back after a reload, and the others are
// in the menu. So neither a link, nor an example, nor a second tab destroys what the user has written.

import { load, store } from "./storage.js";

/** @typedef {{name: string, text: string}} Draft */

const draftsKey = "programs";
const mostDrafts = 20;

/**
 * @param {unknown} item
 * @returns {item is Draft}
 */
function isDraft(item) {
  const { name, text } = Object(item);
  return typeof name === "string" && typeof text === "string";
}

export class Drafts {
  /** @param {Draft[]} examples which need not be kept */
  constructor(examples) {
    this.examples = examples;
    /** @type {string|null} the stored text that the editor's own comes from, and will replace */
    this.current = null;
    /** @type {Draft[]|null} all of them, if the browser would not store them */
    this.unstored = null;
  }

  all() {
    return this.unstored ?? load(draftsKey).filter(isDraft);
  }

  /** Those that the menu offers. */
  others() {
    return this.all().filter((draft) => draft.text !== this.current && this.isWorthKeeping(draft));
  }

  /** @param {Draft} draft */
  isWorthKeeping({ text }) {
    return text.trim() !== "" && !this.examples.some((example) => example.text === text);
  }

  /**
   * Notes that the editor has taken a text that is not an edit of its last one.
   * @param {Draft} draft
   */
  begin({ text }) {
    this.current = text;
  }

  /**
   * Stores the editor's text, and says whether it will outlive the page.
   * @param {Draft} draft
   */
  save(draft) {
    const others = this.others().filter(({ text }) => text !== draft.text);
    const drafts = [draft, ...others].slice(0, mostDrafts);
    this.current = draft.text;
    const isStored = store(draftsKey, drafts);
    this.unstored = isStored ? null : drafts;
    return isStored;
  }
}
