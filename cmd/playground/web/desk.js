// The program in the editor: its name and language, where it comes from, and how it is kept and shared.

import { find, make } from "../../../repl/internal/page/viewer/dom.js";
import { Drafts } from "./drafts.js";
import { download } from "./files.js";
import { DamagedLink, readLink, writeLink } from "./share_link.js";
import { fillExamples, selectOf } from "./menus.js";
import { hideNotice, noticeButton, showNotice } from "./notice.js";

/** @import { Draft } from "./drafts.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Menus } from "./engine.js" */
/** @import { Shared } from "./share_link.js" */

const firstExample = "counter.aps";

export class Desk {
  /**
   * @param {Editor} editor
   * @param {object} listener
   * @param {() => void} listener.onProgram the editor has another program
   * @param {(command: string) => void} listener.press
   * @param {(name: string) => void} listener.playLesson
   */
  constructor(editor, listener) {
    this.editor = editor;
    this.listener = listener;
    /** @type {Draft[]} */
    this.examples = JSON.parse(find("example-programs", HTMLScriptElement).text);
    this.drafts = new Drafts(this.examples);
    /** @type {Menus|null} known once the prompt has started */
    this.menus = null;
    this.name = "";
    this.saveTimer = 0;
    this.hasWarned = false;

    this.show(this.drafts.all()[0] ?? this.examples.find(({ name }) => name === firstExample));
    find("save", HTMLButtonElement).onclick = () => download(this.name, editor.text);
    find("share", HTMLButtonElement).onclick = () => this.share();
    addEventListener("hashchange", () => this.followLink());
    addEventListener("pagehide", () => this.saveEdits());
    addEventListener("storage", () => this.fillMenu());
  }

  /** The language of a program is its extension. */
  get language() {
    return extensionOf(this.name);
  }

  /** @param {string} language */
  setLanguage(language) {
    this.rename(this.name.replace(/[^.]*$/, language));
    this.noteEdit();
  }

  /** @param {Menus} menus */
  setMenus(menus) {
    this.menus = menus;
    this.rename(this.name);
    this.fillMenu();
  }

  /** @param {string} name */
  rename(name) {
    this.name = name;
    find("file-name", HTMLElement).textContent = name;
    selectOf("language").value = this.language;
  }

  /** @param {Draft} draft */
  show(draft) {
    hideNotice();
    this.saveEdits();
    this.editor.open(draft.text);
    this.drafts.begin(draft);
    this.rename(draft.name);
  }

  /** @param {Draft} draft */
  open(draft) {
    this.show(draft);
    forgetLink();
    this.save();
    this.listener.onProgram();
  }

  /** A text that takes the place of a whole example does not keep its name. */
  leaveExample() {
    if (this.examples.some(({ name }) => name === this.name)) this.rename(`program.${this.language}`);
  }

  noteEdit() {
    const delay = 300;
    forgetLink();
    if (!this.saveTimer) this.saveTimer = setTimeout(() => this.saveEdits(), delay);
  }

  saveEdits() {
    if (!this.saveTimer) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = 0;
    this.save();
  }

  save() {
    const isKept = this.drafts.save({ name: this.name, text: this.editor.text });
    if (!isKept && !this.hasWarned) showNotice("This browser will not keep your text after a reload. Save downloads it.");
    this.hasWarned ||= !isKept;
    this.fillMenu();
  }

  fillMenu() {
    const contents = { examples: this.examples, lessons: this.menus?.lessons ?? [], drafts: this.drafts.others() };
    fillExamples(contents, { open: (draft) => this.open(draft), play: this.listener.playLesson });
  }

  /** Opens the program of the page's address, if it has one. */
  followLink() {
    if (!this.menus) return;
    try {
      const shared = readLink(location.hash, this.menus);
      if (shared) this.openShared(shared);
    } catch (error) {
      if (!(error instanceof DamagedLink)) throw error;
      showNotice(`This link is damaged: ${error.message}. Ask for it again. The editor's text is unchanged.`);
    }
  }

  /**
   * The program of a link is stored only once it is edited. Until then, the page without the link is as it was.
   * @param {Shared} shared
   */
  openShared({ text, language, rules, notation }) {
    const own = { name: this.name, text: this.editor.text };
    const extension = language ?? "aps";
    if (text !== own.text || extension !== this.language) this.show({ name: `program.${extension}`, text });
    this.fillMenu();
    this.listener.onProgram();
    if (rules) this.listener.press(`:set rules ${rules}`);
    if (notation) this.listener.press(`:set notation ${notation}`);
    if (!language) { // Share puts it after the program
      showNotice("This link names no language, so it may be damaged: is the end of the program missing?");
    } else if (this.drafts.others().some((draft) => draft.text === own.text)) {
      const reopen = noticeButton("Reopen mine", () => this.open(own));
      showNotice("This program came with the link. Yours is kept, in the menu of examples.", reopen);
    }
  }

  async share() {
    /** @param {"rules"|"notation"} setting */
    const unlessUsual = (setting) => (selectOf(setting).selectedIndex > 0 ? selectOf(setting).value : undefined);
    const shared = {
      text: this.editor.text,
      language: this.language,
      rules: unlessUsual("rules"),
      notation: unlessUsual("notation"),
    };
    this.saveEdits();
    const link = new URL(writeLink(shared), location.href).href;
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
