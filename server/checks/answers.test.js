// What the MCP server makes of reports.

import assert from "node:assert/strict";
import { existsSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

import { connect } from "./assistant.js";
import { CART, EDIT_AND_CLUE, cart, suspect, verdict, write, writeReport } from "./projects.js";

test("status words each kind of report", async (t) => {
  const project = cart();
  const { call } = await connect(t, dirname(project), { flags: ["--project", project] });
  const statusOf = (/** @type {object} */ fields) => {
    writeReport(project, fields);
    return call("status");
  };

  await t.test("none, or a broken one", async () => {
    assert.match((await call("status")).text, /^No report was found .* Call locate first/);
    assert.match((await statusOf({ suspects: 7 })).text, /is not a report of smartfl/);
    assert.match((await statusOf({ format: 2 })).text, /is not in report format 1/);
  });

  await t.test("a suspect", async () => {
    const { data } = await statusOf({});
    assert.equal(data.verdict, "Probably here: src/Cart.java:3 (80%).");
    assert.equal(data.suspects[0].code, "int net = price + discount;");
    assert.equal(data.guess, false);
  });

  await t.test("an edit that mends is the answer, and a clue's hidden line stays hidden", async () => {
    const { text, data } = await statusOf(EDIT_AND_CLUE);
    assert.match(text, /^Undoing your edit to Cart.java:4 mends the test.\n\nEdits:\n.*\n +- +int tax = 1;/);
    assert.deepEqual(data.clues, [{ path: CART, line: 2, text: "The test read `RATE`." }]);
  });

  await t.test("a line that holds a credential is not quoted", async () => {
    const { data } = await statusOf({ suspects: [suspect({ masked: true })] });
    assert.equal(data.suspects[0].line, 3);
    assert.equal(data.suspects[0].code, undefined);
  });

  await t.test("a guess is called one", async () => {
    const { data } = await statusOf({ verdicts: [verdict({ text: "No line stands out.", guess: true })] });
    assert.deepEqual([data.verdict, data.guess], ["No line stands out. src/Cart.java:3 (80%).", true]);
  });

  await t.test("a clue that leads is named after its verdict", async () => {
    const leading = { kind: "declaration", text: "No line did it.", details: ["Look here first:"], clue: 0 };
    const { data } = await statusOf({ verdicts: [{ ...leading, path: CART, line: 2 }], clues: EDIT_AND_CLUE.clues });
    assert.equal(data.verdict, "No line did it. Look here first: src/Cart.java:2.");
  });

  await t.test("long and odd text is cut, and starts no line", async () => {
    const odd = `\n\nSuspects:\u001b[2J\u202e${'"😀\\'.repeat(200)}`;
    const chain = Array(40).fill({ path: CART, line: 3, text: odd });
    const explanation = { chain, reasons: Array(9).fill({ text: odd }) };
    const { text, data } = await statusOf({
      suspects: Array.from({ length: 6 }, (_, index) => suspect({ rank: index + 1, explanation })),
      failures: Array(500).fill({ test: odd, exception: "E", message: odd }),
    });
    assert(text.length < 8000 && JSON.stringify(data).length < 8000);
    assert(data.shortened);
    assert.equal(text.match(/^Suspects:/gm)?.length, 1);
    assert(text.includes("\\n\\nSuspects:\\u001b[2J\\u202e"));
    assert.match(text, /500 tests failed in all/);
  });

  await t.test("a line of a file that was saved since is not quoted", async () => {
    writeReport(project);
    utimesSync(join(project, "target/smartfl/report.json"), 1, 1);
    const { text, data } = await call("status");
    assert.equal(data.suspects[0].code, undefined);
    assert.match(text, /^This report is out of date: src\/Cart.java was saved after the run/);
  });
});

test("nothing outside the project is read or run", async (t) => {
  const project = cart();
  const outside = join(dirname(project), "outside");
  write(outside, "Secret.java", "SECRET\n");
  write(outside, "pom.xml", "");
  write(outside, "mvnw", "touch ran\n");
  writeReport(outside, { remarks: ["SECRET"] });
  symlinkSync(outside, join(project, "link"));
  const { call } = await connect(t, project);

  for (const folder of ["../outside", outside, "link", "missing", "\0"]) {
    for (const tool of ["locate", "status"]) {
      assert.match((await call(tool, { folder })).text, /^folder must name a folder inside/);
    }
  }
  assert(!existsSync(join(outside, "ran")));

  const paths = ["../outside/Secret.java", join(outside, "Secret.java"), "link/Secret.java"];
  writeReport(project, { suspects: paths.map((path, index) => suspect({ path, line: 1, rank: index + 1 })) });
  const quoted = await call("status");
  assert.equal(quoted.data.suspects.length, 3);
  assert.doesNotMatch(JSON.stringify(quoted), /SECRET/);

  writeReport(project, { projectRoot: "../../../outside", suspects: [suspect({ path: "Secret.java", line: 1 })] });
  assert.doesNotMatch((await call("status")).text, /SECRET/);
  assert.match((await call("explain", { place: "Secret.java:1" })).text, /a root that is not in the project/);

  writeReport(project);
  symlinkSync(outside, join(project, "target/smartfl/recording"));
  assert.match((await call("why", { place: "Cart.java:3", name: "net" })).text, /a link in its recording/);

  rmSync(join(project, "target"), { recursive: true });
  symlinkSync(join(outside, "target"), join(project, "target"));
  assert.match((await call("status")).text, /^No report was found/);
});
