// The MCP server on real Maven builds.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { connect } from "./assistant.js";
import { LINE_ITEM, eventually, processesIn, read, shop, write } from "./projects.js";

test("locate finds the bug of a Maven build, and every client can question the run", async (t) => {
  const project = shop();
  /** @type {number[]} */
  const progress = [];
  const assistant = await connect(t, project);
  const { text, data, isError } = await assistant.call(
    "locate",
    {},
    { onprogress: (it) => progress.push(it.progress) },
  );

  assert.equal(isError, false, text);
  assert.doesNotMatch(text, /Another run/);
  assert.match(text, /^The fault (is probably|may be) here: src\/main\/java\/com\/shop\/LineItem.java:23 \(\d+%\)/);
  assert.match(text, /\+ +saving = gross \* BULK_PERCENT \/ 100;/);
  assert.equal(data.suspects[0].code, "saving = product.price() * BULK_PERCENT / 100;");
  assert.match(data.chain.at(-1).path, /Test\.java$/);
  assert(progress.length > 0 && progress.every((value, index) => value === index + 1));

  for (const kind of /** @type {const} */ (["sdk 1", "2025-11-25", "2026-07-28"])) {
    await t.test(kind, async (t) => {
      const other = await connect(t, project, { kind });
      assert.equal(other.revision ?? "sdk 1", kind);
      const readOnly = other.tools.map((tool) => `${tool.name} ${tool.annotations?.readOnlyHint}`);
      assert.deepEqual(readOnly, ["locate false", "status true", "explain true", "why true"]);
      assert.deepEqual((await other.call("status")).data, data);

      const explained = await other.call("explain", { place: `${LINE_ITEM}:23` });
      assert.match(explained.text, /saving/);
      assert.equal(explained.data.rank, 1);
      const why = await other.call("why", { place: "LineItem.java:25", name: "gross" });
      assert.match(why.text, /LineItem.java:20/);
      assert.equal(why.data.from.line, 20);
      const unknown = await other.call("why", { place: "LineItem.java:25", name: "nothing" });
      assert(unknown.isError);
      assert.match(unknown.text, /gross/);
    });
  }

  await t.test("once a file has changed, every answer says that it is out of date", async () => {
    write(project, LINE_ITEM, `// One more line.\n${read(project, LINE_ITEM)}`);
    const place = "LineItem.java:25";
    for (const answer of [
      await assistant.call("status"),
      await assistant.call("explain", { place }),
      await assistant.call("why", { place, name: "gross" }),
    ]) {
      assert.match(answer.text, /^Th\w+ report is out of date: .*LineItem.java/);
      assert.equal(answer.data.stale, true);
    }
  });

  await t.test("code that does not compile gives the compiler's error, and not the last ranking", async () => {
    write(project, LINE_ITEM, "package com.shop;\nclass LineItem {\n  int total() { return 1 }\n}\n");
    const broken = await assistant.call("locate");
    assert(broken.isError);
    assert.equal(broken.data.status, "build-failed");
    assert.match(broken.text, /LineItem.java:\[3,\d+\] ';' expected/);
    assert.equal(broken.data.suspects, undefined);
  });
});

test("cancelling locate ends Maven and the test that hangs", async (t) => {
  const project = shop();
  write(
    project,
    "src/test/java/com/shop/HangTest.java",
    `package com.shop;
    class HangTest {
      @org.junit.jupiter.api.Test void hangs() throws Exception {
        new java.io.File("hanging").createNewFile();
        Thread.sleep(600_000);
      }
    }`,
  );
  const assistant = await connect(t, project);
  const cancel = new AbortController();
  const call = assistant.call("locate", { tests: "HangTest" }, { signal: cancel.signal });
  await eventually(() => assert(existsSync(join(project, "hanging"))));
  cancel.abort();

  await assert.rejects(call);
  assert.equal((await assistant.call("status")).data.status, "stopped");
  await assistant.close();
  await eventually(() => assert.deepEqual(processesIn(project), []));
});
