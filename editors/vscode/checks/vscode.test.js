// The extension, and the problem matchers of docs/ide.md, as a user meets them. scripts/test-vscode runs this.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import * as projects from "../../../server/checks/projects.js";
import { openInVsCode } from "./code-server.js";

const { LINE_ITEM, eventually, read, write } = projects;
const LOCATE = "smartfl: Run the Tests and Locate the Fault";

test("in VS Code", async (t) => {
  const project = projects.shop(join(projects.emptyProject(), "shop"));
  const faulty = read(project, LINE_ITEM);
  const [task] = JSON.parse(projects.documented("ide.md", "json")).tasks;
  const tasks = [{ ...task, label: "documented" }];
  write(project, ".vscode/tasks.json", JSON.stringify({ version: "2.0.0", tasks }));

  const { page, pick, command, problems } = await openInVsCode(t, project);
  const report = () => JSON.parse(read(project, "target/smartfl/report.json"));
  const code = (/** @type {RegExp} */ text) => page.locator(".view-line", { hasText: text });
  const showProblems = () => page.getByRole("tab", { name: /^Problems/ }).click();
  const taskEnds = () => page.locator(".xterm-rows", { hasText: "Terminal will be reused" }).waitFor();

  let hasFailed = false;
  /** Each step builds on the last, so a failure skips the rest. It leaves a picture of the window. */
  const step = (/** @type {string} */ name, /** @type {() => Promise<void>} */ act) =>
    t.test(name, { skip: hasFailed }, () =>
      act().catch(async (error) => {
        hasFailed = true;
        await page.screenshot({ path: join(projects.CHECKOUT, "editors/vscode/build/failure.png") });
        throw error;
      }),
    );

  await step("the command runs the build, and its suspects, chain, values and reasons show", async () => {
    await pick("LineItem.java", "LineItem.java");
    await command(LOCATE);
    await taskEnds();
    await showProblems();
    await eventually(async () => assert.match(await problems(), /Suspect 1 \(\d+%\).*Ln 23,[^]*failed in/));
    await page.locator(".markers-panel .monaco-list-row", { hasText: "Suspect 1" }).dblclick();
    await page.locator(".squiggly-warning").waitFor();
    await code(/BULK_PERCENT\s\/\s100;.*saving\s=\s120/).waitFor();
    await command("View: Toggle Primary Side Bar Visibility");
    await command("Show or Focus Hover");
    await page.locator(".monaco-hover", { hasText: /It\smay\sstill\sbe\swrong/ }).waitFor();
    if (process.env.SCREENSHOT) {
      await page.screenshot({ path: process.env.SCREENSHOT });
    }
  });

  await step("a mark follows an edit, its quick fix applies, and a green run clears the marks", async () => {
    await pick(":2", "line 2");
    await page.keyboard.press("Enter");
    await eventually(async () => assert.match(await problems(), /Suspect 1 .*Ln 24,/));
    await pick(":24:10", "line 24");
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget", { hasText: "A change that makes the tests pass" }).waitFor();
    await page.keyboard.press("Enter");
    await code(/saving\s=\sgross/).waitFor();
    await command(LOCATE);
    await eventually(() => assert.equal(report().status, "no-failures"));
    await taskEnds();
    await showProblems();
    await page.getByText("No problems have been detected").waitFor();
  });

  // From here on only the matchers make problems.
  write(project, ".vscode/settings.json", JSON.stringify({ "smartfl.reportFolder": "elsewhere" }));
  write(project, LINE_ITEM, faulty);

  await step("the documented problem matcher finds the console's suspects", async () => {
    await command("View: Toggle Maximized Panel");
    await pick("task documented", "documented");
    const terminal = page.locator(".xterm-rows", { hasText: /Other\ssuspects[^]*Terminal\swill\sbe\sreused/ });
    const others = [...(await terminal.innerText()).matchAll(/\d\.\s+\S+%\sat\s\S+\((\w+\.java):(\d+)\)/g)];
    assert(others.length >= 4);
    await showProblems();
    await eventually(async () => {
      const found = await problems();
      for (const [, file, line] of [["", "LineItem.java", "23"], ...others]) {
        assert.match(found, new RegExp(`${file}:${line}\\b.*smartfl.*Ln ${line}, Col 1\\b`));
      }
      assert.doesNotMatch(found, /Suspect 1 \(/);
    });
    t.diagnostic(await problems());
  });
});
