// Links that open a line in an editor on the reader's machine.

import { files, report } from "#page/data.js";
import { element } from "#page/dom.js";
import { prefer, preference } from "#page/preferences.js";
import { addressWith } from "#page/route.js";

// Reports of different projects may share one store.
const ROOT_PREFERENCE = `root of ${location.pathname}`;

/** The page names no absolute path; opened from a disk, it knows the way from itself to the project. */
export function projectRoot() {
  const url = new URL(`${report.root || "."}/`, location.href);
  const beside = location.protocol === "file:" ? decodedPath(url) : "";
  return (preference(ROOT_PREFERENCE) || beside).replaceAll("\\", "/").replace(/(.)\/$/, "$1");
}

/** @param {URL} url */
function decodedPath(url) {
  // A browser leaves a lone % in a folder's name as it is.
  const path = decodeURIComponent(url.pathname.replace(/%(?![0-9a-f]{2})/gi, "%25"));
  return path.replace(/^.*\/(?=[A-Z]:\/)/i, "");
}

/** @param {string} folder */
export function setProjectRoot(folder) {
  prefer(ROOT_PREFERENCE, folder.trim());
}

/** @param {string} path */
function encodePath(path) {
  return encodeURIComponent(path).replaceAll("%2F", "/").replaceAll("%3A", ":");
}

/** @param {Place} place */
export function editorLinks({ file, number }) {
  const { path } = files[file];
  return path === null ? null : editorLinksTo(path, number);
}

/**
 * @param {string} path from the project's root
 * @param {number} number
 */
export function editorLinksTo(path, number) {
  const root = projectRoot();
  if (root === "") {
    return element("a", { href: addressWith({ view: "run", file: "", line: "" }) }, "Set up links to your editor");
  }
  // A URL resolves the `..` of a source outside the project's folder.
  const { pathname } = new URL(`file:///${encodePath(root).replace(/^\//, "")}/${encodePath(path)}`);
  const absolute = pathname.replace(/^\/(?=\w:)/, "");
  const project = encodeURIComponent(root.split("/").at(-1) ?? "");
  // IDEA registers its own scheme on macOS. The Toolbox App's scheme, for other systems, counts lines from 0.
  const idea = navigator.userAgent.includes("Mac")
    ? `idea://open?file=${absolute}&line=${number}`
    : `jetbrains://idea/navigate/reference?project=${project}&path=${encodePath(path)}:${number - 1}:0`;
  return element(
    "span",
    { class: "editors" },
    "Open in",
    element("a", { href: idea }, "IntelliJ IDEA"),
    element("a", { href: `vscode://file${pathname}:${number}` }, "VS Code"),
  );
}
