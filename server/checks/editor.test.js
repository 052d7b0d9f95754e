// The language server in Neovim.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, symlinkSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

import { openInNeovim } from "./neovim.js";
import * as projects from "./projects.js";

const { CART, LINE_ITEM, eventually, read, suspect, write, writeReport } = projects;
const [ERROR, WARNING, INFORMATION] = [1, 2, 3];

/** @param {string} cwd */
async function mavenTest(cwd) {
  const [status] = await once(
    spawn("mvn", ["-q", "test"], { cwd, env: projects.ENVIRONMENT, stdio: "ignore" }),
    "exit",
  );
  return status;
}

test("a red build is marked, the marks follow edits, and the quick fix leads to a green build that clears them", async (t) => {
  const project = projects.shop();
  const alwaysOn = projects.documented("maven.md", "xml");
  write(project, "pom.xml", read(project, "pom.xml").replace("<plugins>", `<plugins>${alwaysOn}`));
  const editor = await openInNeovim(t, project, LINE_ITEM);
  const first = async () => (await editor.marks())[0];

  assert.equal(await mavenTest(project), 1);
  await eventually(async () => assert.equal((await first()).severity, WARNING));
  const { lnum, message, related } = await first();
  assert.equal(lnum, 23);
  assert.match(message, /Suspect 1 \(\d+%\)\. /);
  assert.match(related.at(-1).location.uri, /Test\.java$/);
  assert.match((await editor.hover(23)) ?? "", /no passing test did[^]*\+ +saving = gross \* BULK_PERCENT/);
  assert.equal(await editor.hover(1), undefined);
  await eventually(async () => assert.match((await editor.hints()).join("\n"), /^23 .*saving = 120/m));

  await editor.replace(2, 0, "// One.", "// Two.");
  await eventually(async () => assert.equal((await first()).lnum, 25));
  assert.equal((await first()).related[0].location.range.start.line, 24);
  assert.deepEqual(await editor.fixes(23), []);
  const [fix] = await editor.fixes(25);
  assert.match(fix.title, /^A change that makes the tests pass.* It may still be wrong/);
  await editor.apply(fix);
  await eventually(async () => assert.match((await first()).message, /Edited since the run/));
  assert.deepEqual(await editor.fixes(25), []);
  await eventually(async () => assert.doesNotMatch((await editor.hints()).join("\n"), /^25 /m));

  await editor.lua("vim.cmd.write()");
  assert.equal(await mavenTest(project), 0);
  assert.equal(JSON.parse(read(project, "target/smartfl/report.json")).status, "no-failures");
  await eventually(async () => assert.deepEqual([await editor.marks(), await editor.hints()], [[], []]));
  await editor.quit();
  await eventually(() => assert.deepEqual(projects.processesIn(project), []));
});

test("each kind of report is marked", async (t) => {
  const project = projects.cart();
  write(project, CART, Buffer.from(`${read(project, CART)}// café\n`.replaceAll("\n", "\r\n"), "latin1"));
  writeReport(project, {}, "build/reports/smartfl");
  const editor = await openInNeovim(t, project, CART);
  const expectMarks = (/** @type {(number | string)[][]} */ ...expected) =>
    eventually(async () => {
      const marks = await editor.marks();
      assert.deepEqual(
        marks.map((mark) => [mark.lnum, mark.severity, mark.message]),
        expected,
      );
    });

  await t.test("one that was there before the editor", () =>
    expectMarks([3, WARNING, "Probably here: Suspect 1 (80%)."]),
  );

  await t.test("an edit that mends comes before clues and suspects", async () => {
    writeReport(project, projects.EDIT_AND_CLUE);
    const verdict = projects.EDIT_AND_CLUE.editVerdicts[0].text;
    await expectMarks(
      [4, ERROR, verdict],
      [2, INFORMATION, "The test read `RATE`."],
      [3, INFORMATION, "The suspects are only hints. Suspect 1."],
    );
    assert.match((await editor.hover(4)) ?? "", /```diff\n- {2}int tax = 1;\n\+ {2}int tax = 0;\n```/);
  });

  await t.test("a guess is no warning", async () => {
    writeReport(project, { verdicts: [projects.verdict({ text: "No line stands out.", guess: true })] });
    await expectMarks([3, INFORMATION, "No line stands out. Suspect 1 (80%)."]);
  });

  await t.test("a test's text stays text", async () => {
    const reasons = [{ text: "Plain." }, { text: "\n```\n![x](image.png) <b>\u001b" }];
    writeReport(project, { suspects: [suspect({ explanation: { reasons } })] });
    await expectMarks([3, WARNING, "Probably here: Suspect 1 (80%). Plain."]);
    assert.equal(
      await editor.hover(3),
      "````text\nProbably here: Suspect 1 (80%). Plain.\n\\n```\\n![x](image.png) <b>\\u001b\n````",
    );
  });

  await t.test("a mark goes with its line and comes back with it, in the build's encoding", async () => {
    writeReport(project, { suspects: [suspect({ line: 6 })], options: { encoding: "ISO-8859-1" } });
    await expectMarks([6, WARNING, "Probably here: Suspect 1 (80%)."]);
    await editor.replace(6, 1);
    await expectMarks();
    await editor.replace(6, 0, "", "    // café");
    await expectMarks([7, WARNING, "Probably here: Suspect 1 (80%)."]);
    await editor.lua("vim.cmd('edit!')");
  });

  await t.test(
    "a patch that adds lines keeps the file's line ends, and one that does not fit is not offered",
    async () => {
      const patch =
        "--- a/x\n+++ b/x\n@@ -3,2 +3,3 @@\n   int net = price + discount;\r\n+  int fee;\r\n   int tax = 0;\r\n";
      const fixes = [patch, patch.replace("price", "cost"), "@@ -90 +90 @@"].map((it) => ({
        rank: 1,
        path: CART,
        patch: it,
      }));
      writeReport(project, { fixes });
      await expectMarks([3, WARNING, "Probably here: Suspect 1 (80%)."]);
      const offered = await editor.fixes(3);
      assert.equal(offered.length, 1);
      await editor.apply(offered[0]);
      await editor.lua("vim.cmd.write()");
      assert.match(read(project, CART), /discount;\r\n {2}int fee;\r\n {2}int tax/);
    },
  );

  await t.test("a report that is older than the file says so", async () => {
    rmSync(join(project, "build"), { recursive: true });
    utimesSync(join(project, "target/smartfl/report.json"), 1, 1);
    await expectMarks([
      3,
      WARNING,
      "Probably here: Suspect 1 (80%). (The file was saved after the run, so the line may have moved.)",
    ]);
  });

  await t.test("no file outside the project is marked", async () => {
    write(dirname(project), "Secret.java", "SECRET\n");
    symlinkSync(join(dirname(project), "Secret.java"), join(project, "Link.java"));
    const paths = ["../Secret.java", join(dirname(project), "Secret.java"), "Link.java", CART];
    writeReport(project, { suspects: paths.map((path, index) => suspect({ path, line: 1, rank: index + 1 })) });
    await expectMarks([1, INFORMATION, "Suspect 4 (80%)."]);
  });

  await t.test("a broken or deleted report clears the marks, and brings no older one back", async () => {
    writeReport(project, {}, "build/reports/smartfl");
    await expectMarks([3, WARNING, "Probably here: Suspect 1 (80%)."]);
    rmSync(join(project, "build"), { recursive: true });
    await expectMarks();
    writeReport(project);
    await expectMarks([3, WARNING, "Probably here: Suspect 1 (80%)."]);
    write(project, "target/smartfl/report.json", "{");
    await expectMarks();
  });
});
