// The VS Code extension. apsrepl does all the work: this only starts it, as a language server and as a debug adapter.

const fs = require("node:fs");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const languages = ["aps", "bopl", "arith"];

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider("apsrepl", { resolveDebugConfiguration: completeLaunch }),
    vscode.debug.registerDebugAdapterDescriptorFactory("apsrepl", {
      createDebugAdapterDescriptor: (session) => debugAdapter(context, session),
    }),
    vscode.commands.registerCommand("apsrepl.nextRule", () => moveByRule("stepIn")),
    vscode.commands.registerCommand("apsrepl.previousRule", () => moveByRule("stepBack")),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("apsrepl")) {
        await startLanguageServer(context);
      }
    }),
  );
  await startLanguageServer(context);
}

async function stopLanguageServer() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

/**
 * The apsrepl that the settings name, else the one that a release has put in the extension, else the one on the PATH.
 * @param {vscode.ExtensionContext} context
 */
function executable(context) {
  const chosen = vscode.workspace.getConfiguration("apsrepl").get("path", "");
  if (chosen !== "") {
    return chosen;
  }
  const processor = process.arch === "x64" ? "amd64" : process.arch;
  const target = process.platform === "win32" ? `windows-${processor}.exe` : `${process.platform}-${processor}`;
  const bundled = context.asAbsolutePath(`bin/apsrepl-${target}`);
  return fs.existsSync(bundled) ? bundled : "apsrepl";
}

/** The settings, as flags of the command line. */
function flags() {
  const settings = vscode.workspace.getConfiguration("apsrepl");
  const level = settings.get("level", "all");
  const rules = `--rules=${settings.get("rules", "full")}`;
  return level === "all" ? [rules] : [rules, `--level=${level}`];
}

/**
 * Starts it anew if it runs already.
 * @param {vscode.ExtensionContext} context
 */
async function startLanguageServer(context) {
  await stopLanguageServer();
  const command = executable(context);
  const documentSelector = languages.map((language) => ({ language }));
  client = new LanguageClient("apsrepl", "apsrepl", { command, args: ["lsp", ...flags()] }, { documentSelector });
  try {
    await client.start();
  } catch (error) {
    // The client has shown the cause, which it also logs. A message here could hold a link, so it does not repeat it.
    client.error("The language server has not started.", error, false);
    vscode.window.showErrorMessage("apsrepl could not be started. If it is elsewhere, the setting apsrepl.path says where.");
  }
}

/**
 * @param {vscode.ExtensionContext} context
 * @param {vscode.DebugSession} session
 */
function debugAdapter(context, session) {
  const cwd = session.workspaceFolder?.uri.fsPath; // of a program whose path is relative
  return new vscode.DebugAdapterExecutable(executable(context), ["dap", ...flags()], { cwd });
}

/**
 * With no launch.json, F5 gives an empty configuration, which then means the file in the editor.
 * @param {vscode.WorkspaceFolder | undefined} _folder
 * @param {vscode.DebugConfiguration} given
 * @returns {vscode.DebugConfiguration | undefined} nothing, to give the launch up
 */
function completeLaunch(_folder, given) {
  if (given.program !== undefined) {
    return { stopAtEnd: true, ...given };
  }
  const document = vscode.window.activeTextEditor?.document;
  if (document === undefined || document.isUntitled || !languages.includes(document.languageId)) {
    vscode.window.showErrorMessage("To debug a program, save it as a .aps, .bopl or .arith file, and open it.");
    return undefined;
  }
  return {
    stopAtEnd: true,
    lang: document.languageId,
    ...given,
    type: "apsrepl",
    request: "launch",
    name: given.name ?? "apsrepl",
    program: document.fileName,
  };
}

/**
 * VS Code's own buttons ask for this granularity only in a view of machine code.
 * @param {"stepIn" | "stepBack"} move
 */
async function moveByRule(move) {
  const selected = vscode.debug.activeStackItem;
  await selected?.session.customRequest(move, { threadId: selected.threadId, granularity: "instruction" });
}

module.exports = { activate, deactivate: stopLanguageServer };
