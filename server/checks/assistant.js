// Connects the official MCP clients to the server.

import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as FirstClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as FirstTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

import { ENVIRONMENT, SERVER } from "./projects.js";

const INFO = { name: "smartfl-checks", version: "1" };
const PATIENT = { timeout: 600_000 };

/** @typedef {"sdk 1" | "2025-11-25" | "2026-07-28"} Kind */
/** @typedef {{signal?: AbortSignal, onprogress?: (update: {progress: number, message?: string}) => void}} Options */

/**
 * @param {import("node:test").TestContext} test
 * @param {string} cwd
 * @param {{kind?: Kind, wait?: number, flags?: string[], env?: Record<string, string>}} settings
 */
export async function connect(test, cwd, { kind = "2026-07-28", wait = 500, flags = [], env = {} } = {}) {
  const args = [...SERVER, "mcp", `--wait=${wait}`, ...flags];
  const launch = { command: "java", args, cwd, env: { ...ENVIRONMENT, ...env } };
  const transport = kind === "sdk 1" ? new FirstTransport(launch) : new StdioClientTransport(launch);
  const client =
    kind === "sdk 1"
      ? new FirstClient(INFO)
      : new Client(INFO, kind === "2026-07-28" ? { versionNegotiation: { mode: "auto" } } : {});
  await client.connect(/** @type {any} */ (transport));
  test.after(() => client.close());
  // From here on, the client checks each answer against the tool's output schema.
  const { tools } = await client.listTools();

  /**
   * @param {string} name
   * @param {Record<string, unknown>} values
   * @param {Options} options
   */
  async function call(name, values = {}, options = {}) {
    const request = { name, arguments: values };
    /** @type {any} */
    const result = await (client instanceof Client
      ? client.callTool(request, { ...PATIENT, ...options })
      : client.callTool(request, undefined, { ...PATIENT, ...options }));
    /** @type {string} */
    const text = result.content[0].text;
    return { text, data: result.structuredContent, isError: result.isError };
  }

  const revision = client instanceof Client ? client.getNegotiatedProtocolVersion() : undefined;
  return { call, tools, revision, pid: Number(transport.pid), close: () => client.close() };
}
