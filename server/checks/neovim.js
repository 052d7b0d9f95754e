// Drives a headless Neovim that is set up as docs/editors.md says.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

import { attach } from "neovim";

import { ENVIRONMENT, JAR, documented, emptyProject, eventually } from "./projects.js";

/** @typedef {{lnum: number, severity: number, message: string, file: string, related: any[]}} Mark */

/**
 * @param {import("node:test").TestContext} test
 * @param {string} project
 * @param {string} file to open
 */
export async function openInNeovim(test, project, file) {
  const env = { ...ENVIRONMENT, XDG_STATE_HOME: emptyProject() };
  const proc = spawn(process.env.NEOVIM ?? "nvim", ["--clean", "--headless", "--embed", "-n"], { cwd: project, env });
  await once(proc, "spawn");
  const quiet = /** @type {any} */ ({ level: "error", debug() {}, info() {}, warn() {}, error() {} });
  const nvim = attach({ proc, options: { logger: quiet } });
  const ended = once(proc, "exit");
  /** @returns {Promise<any>} */
  const lua = (/** @type {string} */ code, /** @type {any[]} */ ...values) => nvim.lua(code, values);
  const quit = () => {
    proc.stdin.end();
    return ended;
  };
  test.after(quit);

  await lua(documented("editors.md", "lua").replace("/path/to/smartfl/server/target/smartfl-server.jar", JAR));
  await lua("vim.cmd.edit(vim.fn.fnameescape(...))", join(project, file));
  await eventually(() => lua("assert(#vim.lsp.get_clients({ bufnr = 0 }) == 1)"));

  /**
   * @param {string} method
   * @param {object} params
   */
  const request = (method, params) =>
    lua(
      `local method, params = ...
      params.textDocument = vim.lsp.util.make_text_document_params()
      local answer = vim.lsp.get_clients({ bufnr = 0 })[1]:request_sync(method, params, 120000, 0)
      assert(not answer.err, vim.inspect(answer.err))
      return answer.result`,
      `textDocument/${method}`,
      params,
    );

  return {
    lua,
    quit,
    /** @returns {Promise<Mark[]>} those of all files, the most severe first */
    marks: async () => {
      /** @type {Mark[]} */
      const marks = await lua(`return vim.tbl_map(function(it)
        return { lnum = it.lnum + 1, severity = it.severity, message = it.message,
          file = vim.api.nvim_buf_get_name(it.bufnr), related = it.user_data.lsp.relatedInformation }
        end, vim.diagnostic.get())`);
      return marks.sort((one, other) => one.severity - other.severity || one.lnum - other.lnum);
    },
    /** @returns {Promise<string | undefined>} */
    hover: async (/** @type {number} */ line) =>
      (await request("hover", { position: { line: line - 1, character: 0 } }))?.contents.value,
    /** @returns {Promise<string[]>} those that Neovim shows, each after its line's number */
    hints: () =>
      lua(`return vim.tbl_map(function(it) return (it.inlay_hint.position.line + 1) .. " " .. it.inlay_hint.label end,
        vim.lsp.inlay_hint.get({ bufnr = 0 }))`),
    /** @returns {Promise<{title: string, edit: object}[]>} */
    fixes: (/** @type {number} */ line) => {
      const start = { line: line - 1, character: 0 };
      return request("codeAction", { range: { start, end: start }, context: { diagnostics: [] } });
    },
    apply: (/** @type {{edit: object}} */ fix) => lua("vim.lsp.util.apply_workspace_edit(..., 'utf-16')", fix.edit),
    /** Puts lines in the place of `count` lines, from `line` on. */
    replace: (/** @type {number} */ line, /** @type {number} */ count, /** @type {string[]} */ ...lines) =>
      nvim.request("nvim_buf_set_lines", [0, line - 1, line - 1 + count, true, lines]),
  };
}
