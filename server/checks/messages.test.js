// Messages that no real client sends. Both servers must go on after each.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";

import { SERVER, cart, write } from "./projects.js";

const DEEP = "[".repeat(100_000);

/**
 * Sends all the input, and returns what the server wrote until it ended.
 * @param {string} command
 * @param {string} cwd
 * @param {string} input
 */
async function exchange(command, cwd, input) {
  const server = spawn("java", [...SERVER, command], { cwd, stdio: ["pipe", "pipe", "ignore"] });
  let output = "";
  server.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  server.stdin.end(input);
  assert.deepEqual(await once(server, "close"), [0, null]);
  return output;
}

/**
 * @param {unknown} id
 * @param {string} method
 * @param {unknown} [params]
 */
function request(id, method, params) {
  return JSON.stringify({ jsonrpc: "2.0", id, method, params });
}

/** @param {string} answer */
function idAndCode(answer) {
  const { id, error } = JSON.parse(answer);
  return `${id} ${error?.code ?? "ok"}`;
}

test("the MCP server", async () => {
  const version = "io.modelcontextprotocol/protocolVersion";
  const large = { text: "x".repeat(3 << 20) };
  const cases = [
    ["{not json", "undefined -32700"],
    ["{method: 'ping', id: 1}", "undefined -32700"],
    [DEEP, "undefined -32700"],
    [`[${request(1, "ping")}]`, "undefined -32600"],
    ["null", "undefined -32600"],
    [request(null, "ping"), "undefined -32600"],
    ['{"id": 2, "method": "ping"}', "2 -32600"],
    [request(3, "ping", large), "3 ok"],
    [request("four", "ping"), "four ok"],
    [request(5, "resources/list"), "5 -32601"],
    [request(6, "tools/call", { name: "rm" }), "6 -32602"],
    [request(7, "tools/call", { name: "status", arguments: [] }), "7 -32602"],
    [request(8, "tools/list", { _meta: { [version]: "1900-01-01" } }), "8 -32022"],
    [request(9, "tools/list", { _meta: { [version]: "2026-07-28" } }), "9 -32602"],
    [request(10, "initialize", {}), "10 -32602"],
    [`${request(undefined, "notifications/cancelled", 7)}\n\n${request(11, "ping")}\r`, "11 ok"],
    [request(12, "tools/call", { name: "why" }), "12 ok"],
  ];
  const answers = (await exchange("mcp", cart(), cases.map(([line]) => line).join("\n"))).trimEnd().split("\n");
  assert.deepEqual(
    answers.map(idAndCode),
    cases.map(([, expected]) => expected),
  );
  assert.match(answers.at(-1) ?? "", /why needs place/);
});

test("the language server", async () => {
  const project = cart();
  const frame = (/** @type {string} */ body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  const hover = { textDocument: { uri: "untitled:é|" }, position: { line: -1, character: 0 } };
  // lsp4j logs what it cannot take for a request, since there is no id to answer.
  const logged = ["{not json", "", "[]", DEEP].map(frame).join("");
  const cases = [
    [frame(request(1, "textDocument/hover", hover)), "1 -32002"],
    [frame(request(2, "initialize", { capabilities: {} })), "2 ok"],
    [`${logged}Content-Length: many\r\n\r\n${frame(request(3, "textDocument/hover", hover))}`, "3 ok"],
    [frame(request(4, "textDocument/hover", { position: 7 })), "4 -32700"],
    [frame(request(5, "textDocument/hover", { position: hover.position })), "5 -32602"],
    [frame(request("none", "textDocument/hover")), "none -32603"],
    [frame(request(6, "initialize", { capabilities: {} })), "6 -32600"],
    [frame(request(7, "textDocument/rename", {})), "7 -32601"],
    [frame(request(8, "shutdown")), "8 ok"],
    [frame(request(9, "textDocument/hover", hover)), "9 -32600"],
  ];
  const output = await exchange(
    "lsp",
    project,
    cases.map(([text]) => text).join("") + frame(request(undefined, "exit")),
  );
  const answers = output.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  assert.deepEqual(
    answers.map(idAndCode),
    cases.map(([, expected]) => expected),
  );
});

test("without --project, the root and the home folder are not taken for a project", () => {
  const home = cart();
  const start = (/** @type {string} */ cwd, /** @type {string[]} */ ...flags) =>
    spawnSync("java", [`-Duser.home=${home}`, ...SERVER, "mcp", ...flags], { cwd, encoding: "utf8" });

  for (const cwd of ["/", home]) {
    const { status, stderr } = start(cwd);
    assert.equal(status, 2);
    assert.match(stderr, /Add --project FOLDER/);
  }
  assert.equal(start(home, "--project", ".").status, 0);
});

// The official clients pass on no locale. Only on Linux does that limit the names of files.
test("a name outside ASCII without a locale is answered with LANG", { skip: process.platform !== "linux" }, () => {
  const parent = cart();
  write(parent, "café/pom.xml", "");
  const env = { PATH: process.env.PATH };
  const start = (/** @type {string} */ cwd, /** @type {string[]} */ words, input = "") =>
    spawnSync("java", [...SERVER, ...words], { cwd, env, input, encoding: "utf8" });

  for (const { status, stderr } of [
    start(join(parent, "café"), ["mcp"]),
    start(parent, ["mcp", "--project", "café"]),
    start(parent, ["mcp", "--report", "café"]),
    start(parent, ["lsp", "--report", "café"]),
  ]) {
    assert.equal(status, 2);
    assert.match(stderr, /^smartfl: .* Set LANG/);
  }
  const call = request(1, "tools/call", { name: "status", arguments: { folder: "café" } });
  assert.match(start(parent, ["mcp"], call).stdout, /Set LANG/);
});

test("a bad command line gets the next step", () => {
  for (const [words, message] of /** @type {const} */ ([
    [[], /Missing required subcommand. See --help/],
    [["lsp", "--wait", "1"], /Unknown options: '--wait', '1'. See --help/],
    [["mcp", "--wait", "soon"], /'--wait': 'soon' is not an int/],
    [["mcp", "--wait=-1"], /whole number of seconds/],
    [["mcp", "--report", "../report"], /outside the project/],
  ])) {
    const { status, stdout, stderr } = spawnSync("java", [...SERVER, ...words], { cwd: cart(), encoding: "utf8" });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});
