// The MCP server on real Gradle builds.

import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { connect } from "./assistant.js";
import { CHECKOUT, LINE_ITEM, emptyProject, processesIn, read, shop, write } from "./projects.js";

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

test("a build that applies the plugin by a version catalogue needs none in the local repository", async (t) => {
  const installed =
    process.env.MAVEN_OPTS?.match(/.*-Dmaven.repo.local=(\S+)/)?.[1] ?? join(homedir(), ".m2/repository");
  const version = read(CHECKOUT, "pom.xml").match(/<version>(.*)</)?.[1];
  const project = emptyProject();
  const repository = `maven { url = "${pathToFileURL(installed)}" }`;
  write(project, "settings.gradle", `pluginManagement { repositories { ${repository} } }\ninclude "app"\n`);
  write(project, "gradle/libs.versions.toml", `[plugins]\nfaults = "dev.smartfl:${version}"\n`);
  write(project, "app/build.gradle", 'plugins {\n  id "java"\n  alias libs.plugins.faults\n}\n');
  write(project, "gradle.properties", "org.gradle.jvmargs=-XX:TieredStopAtLevel=1\n");
  const env = { GRADLE_OPTS: `-Dmaven.repo.local=${dirname(emptyProject())}` };
  const { text, data } = await (await connect(t, project, { env })).call("locate");

  assert.equal(data.status, "no-tests", text);
});
