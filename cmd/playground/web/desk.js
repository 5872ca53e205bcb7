// The program in the editor: its name, language, rules and notation, where it comes from, and how it is shared.

import { find, make } from "../../../repl/web/page/viewer/dom.js";
import { Drafts, isSame, isWorthKeeping } from "./drafts.js";
import { download } from "./files.js";
import { DamagedLink, readLink, writeLink } from "./share_link.js";
import { examples, fillExamples, selectOf, showStyle, usualStyle } from "./menus.js";
import { hideNotice, noticeButton, showNotice } from "./notice.js";

/** @import { Draft, Version } from "./drafts.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Shared } from "./share_link.js" */

const firstExample = examples.find(({ name }) => name === "counter.aps") ?? examples[0];

export class Desk {
  /**
   * @param {Editor} editor
   * @param {object} listener
   * @param {() => void} listener.onProgram the editor has another program
   * @param {(name: string) => void} listener.playLesson
   */
  constructor(editor, listener) {
    this.editor = editor;
    this.listener = listener;
    this.drafts = new Drafts();
    /** @type {Version} the editor's program */
    this.draft = this.drafts.lastShown() ?? this.drafts.newVersion(firstExample);
    this.serial = 0; // counts the programs that the editor has held
    this.isOnlyInLink = false; // until the user changes or leaves it, the address keeps a link's program
    this.refreshTimer = 0;

    find("save", HTMLButtonElement).onclick = () => download(this.draft.name, editor.text);
    find("delete", HTMLButtonElement).onclick = () => this.offerToDelete();
    find("share", HTMLButtonElement).onclick = () => this.share();
    addEventListener("hashchange", () => this.followLink());
    addEventListener("storage", () => this.refreshSoon()); // another tab may have made room, or replaced this version
    addEventListener("pageshow", () => this.refreshSoon()); // a page that Back brings to life has missed events
    addEventListener("beforeunload", (event) => {
      if (this.drafts.hasRefused) event.preventDefault(); // the browser then asks the user
    });
  }

  start() {
    this.show(this.draft);
    this.followLink();
  }

  /** The language of a program is its extension. */
  get language() {
    return extensionOf(this.draft.name);
  }

  /** @param {string} language */
  setLanguage(language) {
    this.revise({ name: this.draft.name.replace(/[^.]*$/, language) });
  }

  /** @param {{replacesAll: boolean}} edit */
  noteEdit({ replacesAll }) {
    const { text } = this.editor;
    if (!replacesAll) {
      this.revise({ text });
      return;
    }
    // It may be another program, so the old one is kept beside it. An example's name stays with the example.
    const isExample = examples.some((example) => example.name === this.draft.name);
    const name = isExample ? `program.${this.language}` : this.draft.name;
    this.drafts.keep(this.draft);
    this.draft = this.drafts.newVersion({ ...this.draft, name, text });
    forgetLink();
    this.keep();
  }

  /** @param {Partial<Draft>} changes */
  revise(changes) {
    const old = this.draft;
    const revised = this.drafts.newVersion({ ...old, ...changes });
    if (isSame(revised, old)) return;
    this.draft = revised;
    this.isOnlyInLink = false;
    this.drafts.replace(old, revised);
    this.drafts.noteShown(revised);
    forgetLink();
    this.draw();
    this.refreshSoon();
  }

  /** Stores the editor's program, as the one that comes back after a reload. */
  keep() {
    this.isOnlyInLink = false;
    this.refresh();
    this.drafts.noteShown(this.draft);
  }

  /** Sees that the storage has the editor's program, and that the menu has the others. */
  refresh() {
    if (!this.isOnlyInLink) this.drafts.keep(this.draft);
    const others = this.drafts.list().filter((draft) => !isSame(draft, this.draft));
    fillExamples(others, { open: (draft) => this.open(draft), play: this.listener.playLesson });
    this.draw();
  }

  /** A refresh reads every program, which is too slow for each key. */
  refreshSoon() {
    const delay = 300;
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => this.refresh(), delay);
  }

  draw() {
    find("file-name", HTMLElement).textContent = this.draft.name;
    find("not-kept", HTMLElement).hidden = !this.drafts.hasRefused;
    selectOf("language").value = this.language;
  }

  /**
   * Puts another program in the editor, and keeps the one that was there.
   * @param {Draft|Version} draft
   */
  show(draft) {
    this.drafts.keep(this.draft);
    this.editor.open(draft.text);
    const version = "id" in draft ? draft : this.drafts.newVersion(draft);
    this.draft = { ...version, text: this.editor.text }; // the editor has its own line ends
    this.serial++;
    hideNotice();
    showStyle(draft);
    this.listener.onProgram();
  }

  /** @param {Draft|Version} draft */
  open(draft) {
    this.show(draft);
    forgetLink();
    this.keep();
  }

  /** @param {{name: string, text: string}} file */
  openFile(file) {
    this.open({ ...file, ...usualStyle });
  }

  offerToDelete() {
    const confirm = noticeButton("Delete for good", () => {
      const doomed = this.draft;
      this.open({ name: `program.${this.language}`, text: "", ...usualStyle });
      this.drafts.delete(doomed);
      this.keep();
    });
    showNotice(`This takes ${this.draft.name} out of the editor and of this browser. It cannot be undone.`, confirm);
  }

  /** Opens the program of the page's address, if it has one. */
  followLink() {
    try {
      const shared = readLink(location.hash);
      if (shared) this.openShared(shared);
      else this.keep();
    } catch (error) {
      if (!(error instanceof DamagedLink)) throw error;
      this.keep();
      showNotice(`This link is damaged: ${error.message}. Ask for it again. The editor's text is unchanged.`);
    }
  }

  /**
   * Until the program of a link is changed, the page without the link is as it was.
   * @param {Shared} shared
   */
  openShared({ text, language, rules, notation }) {
    const own = this.draft;
    const extension = language ?? "aps";
    const isOwn = text === own.text && extension === this.language; // as on a reload after Share
    this.show({ name: isOwn ? own.name : `program.${extension}`, text, rules, notation });
    this.isOnlyInLink = true;
    this.refresh();
    if (!language) {
      showNotice("This link names no language, so it may be damaged: is the end of the program missing?");
    } else if (isWorthKeeping(own) && !isSame(own, this.draft)) {
      const reopen = noticeButton("Reopen mine", () => this.open(own));
      showNotice("This program came with the link. Yours is kept, in the menu of examples.", reopen);
    }
  }

  async share() {
    const link = new URL(writeLink({ ...this.draft, language: this.language }), location.href).href;
    history.replaceState(null, "", link);

    const field = make("input", "");
    field.ariaLabel = "Link";
    field.readOnly = true;
    field.value = link;
    const isCopied = await copy(link);
    const sentences = [isCopied ? "The link is copied." : "Copy this link."];
    if (location.protocol === "file:") {
      sentences.push("It names a file of this computer: for others, put the page on a site.");
    }
    showNotice(sentences.join(" "), field);
    field.select();
  }
}

/** @param {string} name */
const extensionOf = (name) => name.slice(name.lastIndexOf(".") + 1).toLowerCase();

/** A link left in the address would bring its old text back on a reload. */
function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false; // a browser allows it only on some pages
  }
}
