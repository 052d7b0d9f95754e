// Opens a project in real VS Code: code-server on loopback, with the packed extension, in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

import { chromium } from "playwright-core";

import { CHECKOUT, ENVIRONMENT, emptyProject, eventually, write } from "../../../server/checks/projects.js";

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  // Only then is the terminal's text in the page.
  "terminal.integrated.gpuAcceleration": "off",
  "terminal.integrated.stickyScroll.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/**
 * @param {import("node:test").TestContext} test
 * @param {string} project
 */
export async function openInVsCode(test, project) {
  const password = randomUUID();
  const address = await startCodeServer(test, password);
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-background-networking"] });
  test.after(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  // Only a backstop, for a busy machine.
  context.setDefaultTimeout(120_000);
  await context.route(
    (url) => url.origin !== address,
    (route) => route.abort(),
  );
  await context.request.post(`${address}/login`, { form: { password } });
  const page = await context.newPage();
  await page.goto(`${address}/?folder=${encodeURIComponent(project)}`);
  await page.getByRole("treeitem", { name: "pom.xml" }).waitFor();

  /**
   * Types into Quick Open, and takes the entry with that text.
   * @param {string} typed
   * @param {string} entry
   */
  const pick = (typed, entry) =>
    eventually(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(typed, { timeout: 5000 });
      await page.locator(".quick-input-list .monaco-list-row", { hasText: entry }).first().click({ timeout: 5000 });
    });

  return {
    page,
    pick,
    command: (/** @type {string} */ title) => pick(`>${title}`, title),
    problems: async () => (await page.locator(".markers-panel .monaco-list-row").allTextContents()).join("\n"),
  };
}

/**
 * @param {import("node:test").TestContext} test
 * @param {string} password
 */
async function startCodeServer(test, password) {
  // The launcher of conda-forge splits its arguments at spaces.
  const home = dirname(emptyProject());
  write(home, "data/User/settings.json", JSON.stringify(SETTINGS));
  write(home, "config.yaml", `bind-addr: 127.0.0.1:0\nauth: password\npassword: ${password}\n`);
  const env = { ...ENVIRONMENT, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
  const folders = [
    `--config=${home}/config.yaml`,
    `--user-data-dir=${home}/data`,
    `--extensions-dir=${home}/extensions`,
  ];
  const vsix = join(CHECKOUT, "editors/vscode/build/smartfl.vsix");
  execFileSync("code-server", [...folders, "--install-extension", vsix], { env });

  const flags = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
  const server = spawn("code-server", [...folders, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  test.after(async () => {
    process.kill(-Number(server.pid));
    await ended;
  });
  let output = "";
  server.stdout.on("data", (text) => (output += text));
  return eventually(() => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1] ?? assert.fail(output));
}

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM ?? candidates.find(existsSync);
}
