// The VS Code extension. apsrepl does all the work: this only starts it, as a language server and as a debug adapter.

const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const languages = ["aps", "bopl", "arith"];

// A launch.json may say otherwise.
const launchDefaults = { stopAtEnd: true, internalConsoleOptions: "openOnSessionStart" };

const notAProgram = "To debug a program, save it as a .aps, .bopl or .arith file, and open it.";
const notFound = "apsrepl could not be started. If it is elsewhere, the setting apsrepl.path says where.";

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  const ruleFiles = vscode.workspace.createFileSystemWatcher("**/*.rules");
  context.subscriptions.push(
    ruleFiles,
    vscode.debug.registerDebugConfigurationProvider("apsrepl", {
      resolveDebugConfiguration: completeLaunch,
      resolveDebugConfigurationWithSubstitutedVariables: checkLaunch,
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("apsrepl", {
      createDebugAdapterDescriptor: (session) => debugAdapter(context, session),
    }),
    vscode.commands.registerCommand("apsrepl.nextRule", () => moveByRule("stepIn")),
    vscode.commands.registerCommand("apsrepl.previousRule", () => moveByRule("stepBack")),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("apsrepl")) {
        await startLanguageServer(context, ruleFiles);
      }
    }),
  );
  await startLanguageServer(context, ruleFiles);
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
  // Only the user's own settings count (its scope is "machine"), or a folder could choose what is run.
  const chosen = vscode.workspace.getConfiguration("apsrepl").get("path", "");
  if (chosen !== "") {
    return chosen;
  }
  const processor = process.arch === "x64" ? "amd64" : process.arch;
  const target = process.platform === "win32" ? `windows-${processor}.exe` : `${process.platform}-${processor}`;
  const bundled = context.asAbsolutePath(`bin/apsrepl-${target}`);
  return fs.existsSync(bundled) ? bundled : "apsrepl";
}

/**
 * The settings level and rules, as flags of the command line. A value that is no choice is reported and left out.
 * @param {vscode.ExtensionContext} context
 */
function flags(context) {
  const declared = context.extension.packageJSON.contributes.configuration.properties;
  const settings = vscode.workspace.getConfiguration("apsrepl");
  const chosen = [];

  const levels = declared["apsrepl.level"].enum;
  const level = settings.get("level", "all");
  if (!levels.includes(level)) {
    vscode.window.showWarningMessage(`The setting apsrepl.level must be one of ${levels.join(", ")}.`);
  } else if (level !== "all") {
    chosen.push(`--level=${level}`);
  }

  const systems = declared["apsrepl.rules"].anyOf.flatMap((/** @type {{ enum?: string[] }} */ kind) => kind.enum ?? []);
  const rules = settings.get("rules", "full");
  if (systems.includes(rules) || String(rules).endsWith(".rules")) {
    chosen.push(`--rules=${rules}`);
  } else {
    vscode.window.showWarningMessage(`The setting apsrepl.rules must be a .rules file or one of ${systems.join(", ")}.`);
  }
  return chosen;
}

/**
 * A hint of apsrepl names a flag and a command of its prompt. Here the cure is a setting.
 * @param {vscode.Uri} uri
 * @param {vscode.Diagnostic[]} diagnostics
 * @param {(uri: vscode.Uri, diagnostics: vscode.Diagnostic[]) => void} show
 */
function nameSettingsInHints(uri, diagnostics, show) {
  for (const diagnostic of diagnostics) {
    diagnostic.message = diagnostic.message.replace(/--(level|rules) ([\w-]+), or :set \1 \2/, "set apsrepl.$1 to $2");
  }
  show(uri, diagnostics);
}

/**
 * Starts it anew if it runs already.
 * @param {vscode.ExtensionContext} context
 * @param {vscode.FileSystemWatcher} ruleFiles tells it of changes to those that are not open
 */
async function startLanguageServer(context, ruleFiles) {
  await stopLanguageServer();
  const server = { command: executable(context), args: ["lsp", ...flags(context)] };
  client = new LanguageClient("apsrepl", "apsrepl", server, {
    documentSelector: [...languages, "apsrules"].map((language) => ({ language })),
    synchronize: { fileEvents: ruleFiles },
    middleware: { handleDiagnostics: nameSettingsInHints },
  });
  try {
    await client.start();
  } catch (error) {
    client.error("The language server has not started.", error, false); // in the Output view
    vscode.window.showErrorMessage(notFound);
  }
}

/**
 * @param {vscode.ExtensionContext} context
 * @param {vscode.DebugSession} session
 */
function debugAdapter(context, session) {
  const cwd = session.workspaceFolder?.uri.fsPath; // of a program whose path is relative
  return new vscode.DebugAdapterExecutable(executable(context), ["dap", ...flags(context)], { cwd });
}

/**
 * With no launch.json, F5 gives an empty configuration, which then means the file in the editor.
 * @param {vscode.WorkspaceFolder | undefined} _folder
 * @param {vscode.DebugConfiguration} given
 * @returns {vscode.DebugConfiguration | undefined} nothing, to give the launch up
 */
function completeLaunch(_folder, given) {
  if (given.program !== undefined) {
    return { ...launchDefaults, ...given };
  }
  const document = vscode.window.activeTextEditor?.document;
  if (document === undefined || document.isUntitled || !languages.includes(document.languageId)) {
    vscode.window.showErrorMessage(notAProgram);
    return undefined;
  }
  if (vscode.languages.getDiagnostics(document.uri).some(isOurError)) {
    // A launch that fails would send the student to launch.json instead.
    vscode.commands.executeCommand("editor.action.marker.next");
    vscode.window.showErrorMessage("The program has an error, so it cannot run yet.");
    return undefined;
  }
  return {
    ...launchDefaults,
    lang: document.languageId,
    ...given,
    type: "apsrepl",
    request: "launch",
    name: given.name ?? "apsrepl",
    program: document.fileName,
  };
}

/** @param {vscode.Diagnostic} diagnostic */
function isOurError(diagnostic) {
  return diagnostic.source === "apsrepl" && diagnostic.severity === vscode.DiagnosticSeverity.Error;
}

/**
 * The ${file} of a launch.json is whichever is open, even that launch.json.
 * @param {vscode.WorkspaceFolder | undefined} _folder
 * @param {vscode.DebugConfiguration} launch
 * @returns {vscode.DebugConfiguration | undefined} nothing, to give the launch up
 */
function checkLaunch(_folder, launch) {
  const extension = path.extname(String(launch.program)).slice(".".length).toLowerCase();
  if (launch.lang === undefined && !languages.includes(extension)) {
    vscode.window.showErrorMessage(notAProgram);
    return undefined;
  }
  return launch;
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
