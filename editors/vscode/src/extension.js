// Starts smartfl's language server, and offers a command that runs the build. The server's jar does the work of both.

import { join } from "node:path";

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
export async function activate(context) {
  const jar = context.asAbsolutePath(join("build", "smartfl-server.jar"));
  const outputChannel = vscode.window.createOutputChannel("smartfl", { log: true });
  let started = startServer(jar, outputChannel);
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("smartfl.locate", () => runBuild(jar)),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("smartfl")) {
        started = started.then(deactivate).then(() => startServer(jar, outputChannel));
      }
    }),
  );
  await started;
}

export async function deactivate() {
  if (client?.isRunning()) {
    await client.dispose();
  }
}

/**
 * @param {string} jar
 * @param {vscode.LogOutputChannel} outputChannel
 */
async function startServer(jar, outputChannel) {
  const reportFolder = setting("reportFolder");
  const args = [...javaArguments(jar), "lsp", ...(reportFolder ? ["--report", reportFolder] : [])];
  // Every file, since an edit or a clue can be in a resource.
  const documentSelector = [{ scheme: "file" }];
  client = new LanguageClient("smartfl", { command: java(), args }, { documentSelector, outputChannel });
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(
      `smartfl's server did not start (${error}). Check that the setting smartfl.java names Java 11 or later.`,
    );
  }
}

/** @param {string} jar */
async function runBuild(jar) {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    vscode.window.showErrorMessage("smartfl needs a project. Open the folder of a Maven or Gradle build.");
    return;
  }
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  if (folder) {
    const build = new vscode.ProcessExecution(java(), [...javaArguments(jar), "build"], { cwd: folder.uri.fsPath });
    const task = new vscode.Task({ type: "smartfl" }, folder, "locate", "smartfl", build, []);
    task.presentationOptions = { clear: true };
    await vscode.tasks.executeTask(task);
  }
}

function java() {
  const home = process.env.JAVA_HOME;
  return setting("java") || (home ? join(home, "bin", "java") : "java");
}

/**
 * The server mostly waits, so it gets the compiler that takes least memory. It gets no collector, since a JVM does not
 * start if JAVA_TOOL_OPTIONS names another.
 * @param {string} jar
 */
function javaArguments(jar) {
  return ["-XX:TieredStopAtLevel=1", "-jar", jar];
}

/** @param {string} name */
function setting(name) {
  return vscode.workspace.getConfiguration("smartfl").get(name, "");
}
