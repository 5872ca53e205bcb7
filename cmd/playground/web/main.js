// The playground: it joins the editor, the prompt and the picture to the Worker in which apsrepl runs.

import { setUpParts } from "../../../repl/web/page/viewer/parts.js";
import { Checker } from "./checker.js";
import { Controls } from "./controls.js";
import { Desk } from "./desk.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { bytesOf, download, listenForFiles } from "./files.js";
import { Log } from "./log.js";
import { fillSetting, menus, showStyle } from "./menus.js";
import { showNotice } from "./notice.js";
import { LivePicture } from "./picture.js";
import { Prompt } from "./prompt.js";

/** @import { Ready, Reply, Request } from "./engine.js" */

const log = new Log();
const prompt = new Prompt(send);
const editor = new Editor({ onEdit, onMark: () => send({ kind: "marginChanged" }), onLineClick });
const desk = new Desk(editor, { onProgram, playLesson });
const engine = new Engine({ situation, onReply, onFailure });
const checker = new Checker(editor, engine);
const picture = new LivePicture(editor, send);
const controls = new Controls(engine, { send, restart });

/** @type {Ready|null} the last word of the Worker; null while it starts */
let state = null;
let editedSinceRequest = false;
let treeTimer = 0;

function situation() {
  const { name, text, rules, notation } = desk.draft;
  const program = { serial: desk.serial, name, text, rules, notation, ...editor.margin() };
  return { program, columns: log.columns() };
}

/** @param {Request} request */
function send(request) {
  clearTimeout(treeTimer);
  editedSinceRequest = false;
  engine.send(request);
  controls.update();
}

/** @param {string} command */
function press(command) {
  send({ kind: "press", text: command });
}

/** @param {string} name */
function playLesson(name) {
  send({ kind: "leave" });
  press(`:demo ${name}`);
}

/** @param {{replacesAll: boolean}} edit */
function onEdit(edit) {
  editedSinceRequest = true;
  desk.noteEdit(edit);
  controls.noteNewText();
  checker.check();
}

function onProgram() {
  send({ kind: "leave" });
  controls.noteNewProgram();
  checker.check();
}

/** @param {number} line */
function onLineClick(line) {
  if (state?.stopped && picture.isInEditor && !engine.isBusy) send({ kind: "goToLine", line });
}

/** @param {Reply} reply */
function onReply(reply) {
  if (reply.afresh) {
    log.clear();
    picture.forget();
  }
  if (reply.output) log.write(reply.output);
  if (reply.ready) onReady(reply.ready);
  if (reply.tree) picture.addTree(reply.tree);
  if (reply.analysis) checker.receive(reply.analysis);
  if (reply.completion) prompt.complete(reply.completion);
  if (reply.remember) prompt.remember(reply.remember);
  if (reply.download) download(reply.download.name, bytesOf(reply.download.data));
  if (reply.opened) desk.openFile(reply.opened);
  if (reply.language && reply.serial === desk.serial) onLanguage(reply.language);
  if (reply.edit) editor.view.focus();
}

/** @param {string} language */
function onLanguage(language) {
  desk.setLanguage(language);
  checker.check();
}

/**
 * @param {"rules"|"notation"} setting
 * @param {string} choice
 */
function choose(setting, choice) {
  if (!controls.inLesson) desk.revise({ [setting]: choice });
  press(`:set ${setting} ${choice}`);
}

/** @param {Ready} ready */
function onReady(ready) {
  const previous = state;
  state = ready;
  document.body.classList.toggle("in-lesson", ready.inLesson);
  document.body.classList.toggle("in-quiz", ready.inQuiz);
  picture.showsEditor = !ready.inLesson;
  prompt.show(ready);
  log.flush();
  if (ready.picture) picture.show(ready.picture, ready.stopped);
  controls.show(ready);
  if (previous) followChanges(previous, ready);
  if (engine.isBusy) return; // the rest would undo what the user has done since
  showStyle(ready);
  if (!ready.inLesson) desk.revise({ rules: ready.rules, notation: ready.notation }); // as :set has left them
  if (ready.breakpoints && !editedSinceRequest) editor.showBreakpoints(ready.breakpoints);
  askForTree();
}

/**
 * @param {Ready} previous
 * @param {Ready} ready
 */
function followChanges(previous, ready) {
  const isSameCheck = ready.serial === previous.serial && ready.rules === previous.rules && ready.level === previous.level;
  if (!isSameCheck) checker.check();
  const asksForLines = (ready.inLesson && !previous.inLesson) || (ready.inQuiz && !previous.inQuiz);
  if (asksForLines) prompt.input.focus();
}

/** The tree of a long run takes a replay, so it waits until the user pauses. */
function askForTree() {
  const delay = 300;
  clearTimeout(treeTimer);
  if (picture.lacksTree) treeTimer = setTimeout(() => engine.send({ kind: "derive" }), delay);
}

/** @param {string} reason */
function onFailure(reason) {
  if (!state) {
    showNotice(`apsrepl cannot start in this browser (${reason}). It needs WebAssembly and Workers.`);
    return;
  }
  showNotice("apsrepl has failed or run out of memory, and has restarted. Your text is safe; the context is empty.");
  // If checking the text is what failed, checking it again would fail for ever. It waits for the next edit.
  if (checker.isAsking) startWorker();
  else restart();
}

function restart() {
  startWorker();
  checker.check();
}

function startWorker() {
  state = null;
  checker.forgetQuestion();
  editor.forgetSession();
  picture.forget();
  try {
    engine.start();
  } catch (error) {
    onFailure(String(error));
  }
  engine.send({ kind: "leave" });
}

setUpParts(() => {
  picture.draw();
  log.scrollToEnd();
});
listenForFiles((name, data) => send({ kind: "open", text: name, data }));
fillSetting("language", menus.languages, (language) => {
  desk.setLanguage(language);
  onProgram();
});
fillSetting("rules", menus.rules, (rules) => choose("rules", rules));
fillSetting("notation", menus.notations, (notation) => choose("notation", notation));
desk.start();
restart();
document.body.classList.remove("loading");
