// The line at which entries and commands are typed: its history, completion and pastes.

import { find } from "../../../repl/web/page/viewer/dom.js";
import { styled } from "./log.js";
import { loadList, store } from "./storage.js";

/** @import { Completion, Ready, Request } from "./engine.js" */

const historyKey = "apsrepl.1.history";
const mostRemembered = 500;
const longestRemembered = 10_000;
const lineEnd = "↵"; // an input has one line, so this stands for the ends of the others

export class Prompt {
  /** @param {(request: Request) => void} send */
  constructor(send) {
    this.send = send;
    this.input = find("prompt", HTMLInputElement);
    this.completions = find("completions", HTMLElement);
    this.history = storedHistory();
    this.recalled = this.history.length; // the index of the entry that is shown
    this.unsent = ""; // what was being typed before the first Up
    this.completed = ""; // the text for which Tab was last pressed
    this.indent = 0; // of the next line
    this.input.placeholder = "an entry, or :help";
    this.input.onkeydown = (event) => this.press(event);
    this.input.onpaste = (event) => this.paste(event);
    this.input.oninput = () => {
      this.completed = "";
      this.listCompletions([]);
    };
    find("prompt-form", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.enter(this.input.value.replaceAll(lineEnd, "\n"));
    };
  }

  /** @param {Ready} ready */
  show({ prompt, indent, inLesson }) {
    find("prompt-sign", HTMLElement).replaceChildren(...styled(prompt), " ".repeat(indent));
    find("go-on", HTMLElement).hidden = !inLesson;
    this.indent = indent;
  }

  /** @param {string} text */
  enter(text) {
    const isIndentedForUser = /^[^\s\])]/.test(text) && !text.includes("\n");
    this.send({ kind: "type", text: (isIndentedForUser ? " ".repeat(this.indent) : "") + text });
    this.input.value = "";
    this.input.placeholder = "";
    this.recalled = this.history.length;
    this.listCompletions([]);
  }

  /** @param {string} entry */
  remember(entry) {
    const wasAtEnd = this.recalled === this.history.length;
    this.history = withEntry(this.history, entry);
    if (wasAtEnd) this.recalled = this.history.length;
    store("localStorage", historyKey, withEntry(storedHistory(), entry)); // other tabs add theirs too
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { value, selectionStart, selectionEnd } = this.input;
    const before = value.slice(0, selectionStart ?? 0);
    const endsInWord = /\S$/.test(before) || /^:\S+ $/.test(before);
    if (event.key === "ArrowUp") {
      this.recall(this.recalled - 1);
    } else if (event.key === "ArrowDown") {
      this.recall(this.recalled + 1);
    } else if (event.key === "Tab" && !event.shiftKey && endsInWord && before !== this.completed) {
      this.completed = before; // a second Tab that has nothing to add leaves the prompt
      this.send({ kind: "complete", text: before });
    } else if (event.key === "c" && event.ctrlKey && selectionStart === selectionEnd) {
      this.input.value = "";
      this.send({ kind: "interrupt" });
    } else {
      return;
    }
    event.preventDefault();
  }

  /** @param {number} index */
  recall(index) {
    if (index < 0 || index > this.history.length) return;
    if (this.recalled === this.history.length) this.unsent = this.input.value;
    this.recalled = index;
    this.input.value = this.history[index]?.replaceAll("\n", lineEnd) ?? this.unsent;
  }

  /**
   * As in a terminal, the whole lines of a paste are entered, and its last stays to be finished.
   * @param {ClipboardEvent} event
   */
  paste(event) {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = this.input;
    const lines = (value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0)).split(/\r\n|[\r\n]/);
    const unfinished = lines.pop() ?? "";
    this.enter(lines.join("\n"));
    this.input.value = unfinished;
  }

  /** @param {Completion} completion */
  complete({ text, stem, words }) {
    if (!words || !this.input.value.startsWith(text)) return;
    const completed = stem + commonStart(words);
    if (completed.length >= text.length) this.input.setRangeText(completed, 0, text.length, "end");
    this.listCompletions(words.length > 1 ? words : []);
  }

  /** @param {string[]} words */
  listCompletions(words) {
    this.completions.hidden = words.length === 0;
    this.completions.textContent = words.join(" ");
  }
}

function storedHistory() {
  return loadList("localStorage", historyKey).filter((entry) => typeof entry === "string");
}

/**
 * @param {string[]} history
 * @param {string} entry
 */
function withEntry(history, entry) {
  if (entry === history.at(-1) || entry.length > longestRemembered) return history;
  return [...history, entry].slice(-mostRemembered);
}

/** @param {string[]} words */
function commonStart(words) {
  let common = [...words[0]];
  while (!words.every((word) => word.startsWith(common.join("")))) common = common.slice(0, -1);
  return common.join("");
}
