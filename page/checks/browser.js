// Opens the samples in headless Chromium. A test fails if its page logs an error or asks for anything but itself.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { sample } from "./samples.js";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert(found, "Chromium was not found. Install it, or set CHROMIUM to the path of Chromium or Chrome.");
  return found;
}

const browser = await chromium.launch({ executablePath: findChromium() });
after(() => browser.close());

/**
 * @param {import("node:test").TestContext} test
 * @param {string} name of a sample
 * @param {import("playwright-core").BrowserContextOptions & {hash?: string}} options
 */
export async function open(test, name, { hash = "", ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  // Only a backstop, for a busy machine.
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => /^data:|\/index.html/.test(request.url()) || problems.push(request.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(`${pathToFileURL(join(sample(name).folder, "index.html"))}#${hash}`);
  return page;
}

/**
 * Runs an action that changes the page's address, and waits until the page has shown the change.
 * @param {import("playwright-core").Page} page
 * @param {() => Promise<unknown>} action
 */
export async function navigating(page, action) {
  const waiter = await page.evaluateHandle(() => ({
    isShown: new Promise((resolve) => addEventListener("hashchange", () => resolve(true), { once: true })),
  }));
  await action();
  await waiter.evaluate(async ({ isShown }) => {
    await isShown;
    // The map is drawn once it has a size, which is in the next frame.
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  });
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} selector of a link
 */
export function follow(page, selector) {
  return navigating(page, () => page.locator(selector).first().click());
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} selector
 */
export function texts(page, selector) {
  return page.locator(selector).allTextContents();
}
