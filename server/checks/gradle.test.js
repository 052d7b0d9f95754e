// The MCP server on a real Gradle build.

import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { connect } from "./assistant.js";
import { LINE_ITEM, emptyProject, processesIn, shop, write } from "./projects.js";

test("locate runs some tests of a Gradle build in a subfolder, and leaves no daemon", async (t) => {
  const project = emptyProject();
  rmSync(join(shop(join(project, "backend")), "pom.xml"));
  write(project, "backend/gradle.properties", "org.gradle.jvmargs=-XX:TieredStopAtLevel=1\nsmartfl.experiments=0\n");
  const assistant = await connect(t, project, { kind: "2025-11-25" });
  const tests = "CheckoutTest#pricesAWedding*, com.shop.CartTest";
  const { text, data } = await assistant.call("locate", { folder: "backend", tests });

  assert.equal(data.report, "backend/build/reports/smartfl", text);
  assert.doesNotMatch(text, /CheckoutTest#pricesAnOfficeOrder/);
  assert.match(text, /CheckoutTest#pricesAWeddingOrderWithACoupon/);
  const explained = await assistant.call("explain", { place: `backend/${LINE_ITEM}:23` });
  assert.equal(explained.data?.line, 23, explained.text);
  assert.deepEqual(processesIn(join(project, "backend")), []);
});
