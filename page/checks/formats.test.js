// Other programs' readers on what smartfl writes.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";

import MarkdownIt from "markdown-it";

import { MARKUP, sample } from "./samples.js";

const require = createRequire(import.meta.url);

test("report.sarif is valid against the schema of SARIF 2.1.0", () => {
  const Ajv = require("ajv");
  const schema = require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const validate = new Ajv({
    format: "full",
    schemaId: "auto",
    meta: require("ajv/lib/refs/json-schema-draft-04.json"),
  }).compile(schema);
  for (const name of [
    "shop",
    "patch",
    "no-source",
    "markup",
    "markup-edit",
    "edit",
    "beyond",
    "unranked",
    "green",
    "error",
  ]) {
    validate(JSON.parse(sample(name).read("report.sarif")));
    assert.equal(validate.errors, null, `${name}: ${JSON.stringify(validate.errors)}`);
  }
  assert(!validate(JSON.parse(sample("shop").read("report.sarif").replace("startLine", "line"))));
});

test("report.md makes no markup, link or mention of users' text", () => {
  for (const name of ["markup", "markup-edit", "error"]) {
    const blocks = new MarkdownIt({ html: true, linkify: true }).parse(sample(name).read("report.md"), {});
    const ownBlocks = /^(inline|fence|(heading|paragraph|blockquote|bullet_list|ordered_list|list_item)_(open|close))$/;
    blocks.forEach(({ type }) => assert.match(type, ownBlocks));
    assert.equal(blocks.filter(({ type }) => type === "fence").length, name === "markup-edit" ? 1 : 0);
    const spans = blocks.flatMap((block) => block.children ?? []);
    spans.forEach(({ type }) => assert.match(type, /^(text|code_inline|hardbreak|strong_open|strong_close)$/));
    spans.filter(({ type }) => type === "text").forEach(({ content }) => assert.doesNotMatch(content, /[<@#*`&]|http/));
    assert(spans.some(({ content }) => content.includes("</script><!--<img")));
  }
  const spans = new MarkdownIt().parseInline(sample("markup").read("report.md").split("\n")[2], {})[0].children;
  assert.equal(spans?.[1].content, `${MARKUP} # f`);
});

test("no line of a patch can end its block in report.md", () => {
  const blocks = new MarkdownIt({ html: true }).parse(sample("patch").read("report.md"), {});
  const fences = blocks.filter(({ type }) => type === "fence");
  assert.deepEqual(
    fences.map(({ content }) => content),
    [`- int net = gross + off;\n+ ${MARKUP}\n+ # f\n+ \`\`\`\n`],
  );
});
