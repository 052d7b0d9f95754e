// How the MCP server starts and ends a build. A wrapper script stands in for the build tool.

import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { connect } from "./assistant.js";
import { GREEN, cart, emptyProject, eventually, processesIn, read, write, writeReport } from "./projects.js";

const NOTES_ARGUMENTS = '#!/bin/sh\necho "$@" > arguments\n';
const WAITS = "#!/bin/sh\nsleep 600 &\ntouch started\nuntil [ -f finish ]; do sleep 0.1; done\n";

test("a wrapper gets smartfl's goal and the filter, and nothing else", async (t) => {
  const project = emptyProject();
  write(project, "mvnw", NOTES_ARGUMENTS);
  write(project, "maven/pom.xml", "");
  write(project, "gradle/gradlew", NOTES_ARGUMENTS, 0o755);
  write(project, "gradle/settings.gradle.kts", "");
  write(project, "gradle/app/build.gradle.kts", "");
  const { call } = await connect(t, project);

  for (const tests of ["-Dx=y", "A;touch B", "$(touch B)", "${user.home}", "A,", "A\nB", "%PATH%", "A".repeat(3000)]) {
    assert.match((await call("locate", { folder: "maven", tests })).text, /^The test filter takes/);
  }
  assert.match((await call("locate", { command: "ls" })).text, /^locate takes only/);
  assert.match((await call("locate", { tests: 1 })).text, /^tests must be a string/);
  assert.match((await call("locate")).text, /^There is no pom.xml/);
  assert(!existsSync(join(project, "maven/arguments")));

  await call("locate", { folder: "maven", tests: "A#b, C*" });
  assert.match(
    read(project, "maven/arguments"),
    / dev.smartfl:smartfl-maven-plugin:[\d.]+:locate -Ddev.smartfl.tests=A#b,C\*\n/,
  );
  await call("locate", { folder: "gradle/app", tests: "A#b" });
  assert.match(
    read(project, "gradle/arguments"),
    /^--no-daemon --console=plain -Ddev.smartfl.reportCopy=\S+ --init-script=\S+ smartfl --tests=A.b\n$/,
  );
});

test("a run outlives its call, and status gives its result", async (t) => {
  const project = cart();
  writeReport(project, {}, "next");
  write(project, "mvnw", `${WAITS}cat\necho 'not JSON'\nmkdir target\ncp -R next target/smartfl\nexit 1\n`);
  const { call, pid } = await connect(t, project, { wait: 1 });

  assert.equal((await call("locate")).data.status, "running");
  assert.match((await call("locate")).text, /^A build is running already/);
  assert.match((await call("explain", { place: "Cart.java:3" })).text, /still running/);
  await eventually(() => assert(existsSync(join(project, "started"))));
  assert.equal((await call("status")).data.status, "running");
  write(project, "finish", "");
  await eventually(async () => assert.equal((await call("status")).data.status, "ranked"));
  await eventually(() => assert(processesIn(project).every((id) => Number(id) === pid)));
});

test("a call that names its folder never gets or stops another build", async (t) => {
  const project = emptyProject();
  write(project, "mvnw", WAITS);
  write(project, "one/pom.xml", "");
  write(project, "two/pom.xml", "");
  const { call } = await connect(t, project, { wait: 0 });

  const { data } = await call("locate", { folder: "one" });
  assert.equal(data.folder, "one");
  assert.match(data.next, /^Call status with folder "one"/);
  assert.match((await call("status", { folder: "two" })).text, /^No report was found/);
  assert.match((await call("locate", { folder: "two", stop: true })).text, /^No build is running in two/);
  assert.equal((await call("status", { folder: "one" })).data.status, "running");
  assert.equal((await call("locate", { folder: "one", stop: true })).data.status, "stopped");
});

test("cancelling status leaves the build running", async (t) => {
  const project = cart();
  writeReport(project, {}, "next");
  write(project, "mvnw", `${WAITS}mkdir target\ncp -R next target/smartfl\nexit 1\n`);
  const { call } = await connect(t, project);
  const located = call("locate");
  await eventually(() => assert(existsSync(join(project, "started"))));

  const cancel = new AbortController();
  await assert.rejects(call("status", {}, { signal: cancel.signal, onprogress: () => cancel.abort() }));
  // The build must outlive the cancellation, so it is held until a later call has waited a while.
  const later = call("status", {}, { onprogress: (it) => it.progress === 2 && write(project, "finish", "") });

  assert.equal((await later).data.status, "ranked");
  assert.equal((await located).data.status, "ranked");
});

test("locate gives its own build's result, though another run has the report folder by then", async (t) => {
  const project = cart();
  writeReport(project, {}, "own");
  writeReport(project, GREEN, "other");
  const promises = `#!/bin/sh
    for word; do case $word in -Ddev.smartfl.reportCopy=*) copy=\${word#*=};; esac; done
    printf %s "$PWD/target/smartfl" > "$copy/origin.txt"
    mkdir -p target/smartfl && cp other/report.json target/smartfl\n`;
  const { call } = await connect(t, project);

  write(project, "mvnw", `${promises}cp own/report.json "$copy"\nexit 1\n`);
  const { text, data } = await call("locate");
  assert.equal(data.status, "ranked", text);
  assert.match(text, /Another run has since taken over the report folder/);

  write(project, "mvnw", `${promises}exit 0\n`);
  assert.match((await call("locate")).text, /no new report was found/);
});

test("a failed build is neither an old ranking nor a green run", async (t) => {
  const project = cart();
  writeReport(project, GREEN, "next");
  writeReport(project);
  const { call } = await connect(t, project);

  write(project, "mvnw", "seq 200000\necho 'The disk is full'\nexit 3\n");
  const old = await call("locate");
  assert.match(old.text, /^The build ended with status 3, and no new report was found[^]*The disk is full/);
  write(project, "mvnw", "cp next/report.json target/smartfl\necho '[ERROR] Module two is broken'\nexit 1\n");
  const green = await call("locate");
  assert(old.isError && green.isError);
  assert.deepEqual(green.data.output, ["[ERROR] Module two is broken"]);
  assert.equal((await call("status")).data.status, "build-failed");
  write(project, "target/smartfl/report.json", read(project, "next/report.json"));
  assert.match((await call("status")).text, /^All 3 tests passed/, "a later run in a terminal");
  write(project, "mvnw", "sleep 0.1\ncp next/report.json target/smartfl\n");
  assert.match((await call("locate")).text, /^All 3 tests passed/);
});

for (const ending of ["stop", "the end of the input", "SIGTERM"]) {
  test(`no process is left after ${ending}`, async (t) => {
    const project = cart();
    write(project, "mvnw", ending === "stop" ? `trap '' TERM\n${WAITS}` : WAITS);
    const assistant = await connect(t, project, { kind: "2025-11-25", wait: 0 });
    await assistant.call("locate");
    await eventually(() => rmSync(join(project, "started")));

    if (ending === "stop") {
      assert.equal((await assistant.call("locate", { stop: true })).data.status, "stopped");
      await eventually(() => assert(processesIn(project).every((id) => Number(id) === assistant.pid)));
      return;
    }
    await (ending === "SIGTERM" ? process.kill(assistant.pid) : assistant.close());
    await eventually(() => assert.deepEqual(processesIn(project), []));
  });
}
