// The debug adapter, driven by the client with which VS Code's own adapters are tested. APSREPL is the binary.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const counter = fs.readFileSync(path.join(__dirname, "../../../testdata/programs/counter.aps"), "utf8");

// Gives a client, and a program in a folder whose name has a space and an accent.
async function setUp(t, text) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "TP noté "));
  const program = path.join(folder, "élève #1.aps");
  fs.writeFileSync(program, text);
  const client = new DebugClient(process.env.APSREPL, "dap", "apsrepl");
  client.defaultTimeout = 60_000;
  await client.start();
  t.after(async () => {
    await client.stop();
    fs.rmSync(folder, { recursive: true });
  });
  return { client, program };
}

async function unfold(client, variablesReference, name) {
  const { body } = await client.variablesRequest({ variablesReference });
  return body.variables.find((variable) => variable.name === name);
}

test("a program runs to its end", async (t) => {
  const { client, program } = await setUp(t, counter);
  await Promise.all([
    client.configurationSequence(),
    client.launch({ program }),
    client.assertOutput("stdout", "11\n12\n13\n", 60_000),
    client.waitForEvent("terminated"),
  ]);
});

test("a program that does not check fails the launch", async (t) => {
  const { client, program } = await setUp(t, "[ ECHO true ]");
  await assert.rejects(client.launch({ program }), /élève #1.aps:1:8: type error/);
});

test("at a breakpoint, a closure unfolds and a step goes back", async (t) => {
  const { client, program } = await setUp(t, counter);
  await client.hitBreakpoint({ program }, { path: program, line: 18 });
  const { body } = await client.scopesRequest({ frameId: 1 });
  assert.deepEqual(body.scopes.map((scope) => scope.name), ["ρ", "σ", "ω", "rule"]);
  const closure = await unfold(client, body.scopes[0].variablesReference, "tick");
  assert.equal((await unfold(client, closure.variablesReference, "n")).value, "@0 ↦ 11");
  await Promise.all([client.assertStoppedLocation("step", { line: 17 }), client.stepBackRequest({ threadId: 1 })]);
});

test("a runtime error is a stop, placed in UTF-16 units of the text as it was saved", async (t) => {
  const { client, program } = await setUp(t, "\ufeff(* 😀 *) ECHO (div 1 0);\r\nECHO 2");
  await Promise.all([
    client.configurationSequence(),
    client.launch({ program }),
    client.assertStoppedLocation("exception", { path: program, line: 1, column: 15 }),
  ]);
});

test("a client may speak in URIs", async (t) => {
  const { client, program } = await setUp(t, counter);
  const uri = pathToFileURL(program).href;
  await client.initializeRequest({ adapterID: "apsrepl", pathFormat: "uri" });
  await client.setBreakpointsRequest({ source: { path: uri }, breakpoints: [{ line: 6 }] });
  await client.configurationDoneRequest();
  await Promise.all([client.assertStoppedLocation("breakpoint", { path: uri, line: 6 }), client.launchRequest({ program: uri })]);
});

test("an endless run is paused", async (t) => {
  const { client, program } = await setUp(t, "[ WHILE true [ ] ]");
  await Promise.all([client.configurationSequence(), client.launch({ program })]);
  await Promise.all([client.assertStoppedLocation("pause", { line: 1 }), client.pauseRequest({ threadId: 1 })]);
  await client.continueRequest({ threadId: 1 });
});
