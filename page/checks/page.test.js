import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { dirname } from "node:path";
import { test } from "node:test";

import axe from "axe-core";

import { follow, navigating, open, texts } from "./browser.js";
import { MARKUP, sample } from "./samples.js";

const VIEWS = ["Lines", "Methods", "Tests", "Map", "Run", "Suspects"];
const NARROW = { width: 340, height: 640 };
const CART_17 = "file=com/shop/Cart.java&line=17";

/** @typedef {import("playwright-core").Page} Page */

/** @type {(page: Page, view: string) => Promise<void>} */
const showView = (page, view) => follow(page, `nav a:text-is("${view}")`);

/** @type {(page: Page, key: string) => Promise<void>} */
const pressToNavigate = (page, key) => navigating(page, () => page.keyboard.press(key));

/** @type {(page: Page, words: string) => Promise<void>} */
const search = (page, words) => navigating(page, () => page.getByRole("searchbox").fill(words));

test("leads with the failure, then the suspects with their code, score and reason", async (t) => {
  const page = await open(t, "shop");
  const inOrder = [
    "CartTest#appliesDiscount failed",
    "AssertionFailedError: expected: <90> but was: <110>",
    "A framework may hide one.",
    "There seem to be 2 causes. One is probably here:",
    "Cart.java:17",
    "0.830",
    "First suspect for CartTest#appliesDiscount",
    "int net = gross + gross * percentOff / 100; // in centschanged",
    "computed net = 110",
    "2 steps not shown",
    "assertEquals(90, cart.total(10));",
    "With - for + here, the test passes.",
    "Cart.java:15",
    "A check may be missing before this line.",
    "1 gap in the analysis",
  ];
  const text = await page.locator("main").innerText();
  inOrder.reduce((from, part) => {
    assert(text.includes(part, from), `${part} is missing or out of order in ${text}`);
    return text.indexOf(part, from);
  }, 0);
});

test("each step of the chain leads to its source, test code included", async (t) => {
  const page = await open(t, "shop");
  await follow(page, '.chain li:has-text("returned 110") a');
  assert.deepEqual(await texts(page, ".source h2, .source .current code"), [
    "src/com/shop/Cart.java",
    "        return net;",
  ]);
  assert.deepEqual(await texts(page, ".source .current .k"), ["return"]);
  assert.deepEqual(await texts(page, ".source .gutter .rank"), ["6", "4", "5", "2", "1", "3"]);

  await follow(page, '.chain li:has-text("expected 90") a');
  assert.deepEqual(await texts(page, ".source h2, .source .current > a"), ["test/com/shop/CartTest.java", "12"]);

  await navigating(page, () => page.goBack());
  assert.deepEqual(await texts(page, ".source .current > a"), ["18"]);
  await follow(page, '.source button:text("Close")');
  assert(await page.locator(".source").isHidden());
});

test("a value in a chain opens to show where it came from, and so do the values there", async (t) => {
  const page = await open(t, "shop");
  const click = (/** @type {string} */ name) => page.getByRole("button", { name }).click();
  await click("net = 110");
  assert.deepEqual(await texts(page, ".origin > .what, .origin .where"), [
    "set net to 110, with gross = 100 and percentOff = 10",
    "Cart.java:17",
  ]);
  await click("percentOff = 10");
  assert.match(await page.locator(".origin .origin").innerText(), /^No traced line wrote it/);
  await click("gross = 100");
  assert.match(await page.locator(".origin .origin").innerText(), /^This page goes no further back/);
  assert.deepEqual(await texts(page, '[aria-expanded="true"]'), ["net = 110", "gross = 100"]);

  await follow(page, ".origin a");
  assert.deepEqual(await texts(page, ".source .current :is(a, .values)"), ["17", "gross = 100, net = 110"]);
  await click("net = 110");
  assert.equal(await page.locator(".origin:visible").count(), 0);
});

test("leads with the edit whose undoing mends the test, and then gives only hints", async (t) => {
  const page = await open(t, "edit");
  assert.deepEqual((await texts(page, "main :is(h2, .preface)")).slice(0, 5), [
    "Undoing your edit to rates.properties:2 mends the test.",
    "The first suspect lies outside the edit, so the suspects are only hints.",
    ...["Cart.java:17", "Cart.java:15", "src/rates.properties:3"],
  ]);
  assert.deepEqual(await texts(page, ".verdict :is(del, ins)"), ["- vat=19", "+ vat=20"]);
  assert.equal(await page.locator(".score, .hot").count(), 0);

  await page.getByText("3 edits since HEAD").click();
  assert.match(await page.locator(".edits").innerText(), /pom.xml:8-9\s+not tried\s+it is in a build file/);
  await follow(page, '.edits a:has-text("Cart.java:17")');
  assert.deepEqual(await texts(page, ".source .current > a"), ["17"]);
  await page.evaluate(axe.source);
  assert.deepEqual(await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))"), []);
});

test("leads with a clue when no statement seems at fault, or none could be ranked", async (t) => {
  const beyond = await open(t, "beyond");
  assert.match(
    await beyond.locator("main").innerText(),
    /edits too[^]*No statement explains[^]*Look here first[^]*vat=20[^]*Cart.java:17/,
  );
  assert.equal(await beyond.locator(".score").count(), 0);
  const unranked = await open(t, "unranked");
  assert.match(await unranked.locator("main").innerText(), /No line ran[^]*Undoing your edit[^]*failing run read/);
});

test("shows markup in edits and clues as text, in a narrow window", async (t) => {
  const page = await open(t, "markup-edit", { viewport: NARROW });
  assert.deepEqual(await texts(page, ".verdict ins"), [`+ ${MARKUP}`, "+ # f"]);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), NARROW.width);
});

test("a later suspect shows its best reason, and the rest on a click", async (t) => {
  const page = await open(t, "shop");
  const rest = page.getByText("No passing test ran it.");
  assert(await rest.isHidden());
  await page.getByText("A check may be missing").click();
  assert(await rest.isVisible());
});

test("every line has a link that opens the page there", async (t) => {
  const page = await open(t, "shop", { hash: CART_17 });
  await follow(page, '.source a:text-is("23")');
  assert.equal(new URL(page.url()).hash, "#file=com/shop/Cart.java&line=23");
  await page.reload();
  assert.deepEqual(await texts(page, ".source .current .s"), ['"Nothing to add: "']);
});

test("a suspect opens its own module's file, where two have one name", async (t) => {
  const page = await open(t, "namesakes");
  await follow(page, ".suspect:nth-of-type(2) h2 a");
  assert.deepEqual(await texts(page, ".source .current code"), ["run(2)"]);
});

test("a link from another run says what is missing", async (t) => {
  const page = await open(t, "shop", { hash: "view=old&file=Gone.java&line=x" });
  assert.deepEqual(await texts(page, ".source .note"), ["This report has no such file."]);
  await navigating(page, () => page.evaluate(() => (location.hash = "file=com/shop/Cart.java&line=999")));
  assert.match(await page.locator(".source .note").innerText(), /no such line/);
});

test("lists lines, methods and failing tests", async (t) => {
  const page = await open(t, "shop");
  await showView(page, "Lines");
  const lines = ["17changed", "15", "25", "13", "14", "10"].map((line) => `Cart.java:${line}`);
  assert.deepEqual(await texts(page, ".rows .name"), lines);

  await showView(page, "Methods");
  assert.deepEqual(await texts(page, ".rows .name"), ["Cart.total(int)", "Cart.add(Item)", "Cart.<init>()"]);
  await follow(page, '.rows a:has-text("Cart.add")');
  assert.deepEqual(await texts(page, ".source .current > a"), ["25"]);

  await showView(page, "Tests");
  assert.deepEqual(await texts(page, ".failure header > *"), [
    ...["CartTest#appliesDiscount", "cause 1", "CartTest.java:12"],
    ...["TaxTest#roundsUp", "cause 2", "not reproduced in a traced rerun"],
  ]);
  assert.deepEqual(await texts(page, '.failure:has-text("TaxTest") .rank'), ["2", "4"]);
});

test("searches code, methods and tests", async (t) => {
  const page = await open(t, "shop");
  await search(page, "GROSS item");
  assert.deepEqual(await texts(page, "h1, .rows .name"), ["1 of 6 lines", "Cart.java:15"]);
  await search(page, "add");
  await showView(page, "Methods");
  assert.deepEqual(await texts(page, ".rows .name"), ["Cart.add(Item)"]);
  await showView(page, "Tests");
  assert.deepEqual(await texts(page, ".empty"), ["Nothing matches the search."]);
  await search(page, "overflow");
  assert.deepEqual(await texts(page, ".failure h2"), ["TaxTest#roundsUp"]);
});

test("says what was not analysed, which tests were used and how long each step took", async (t) => {
  const page = await open(t, "shop");
  await follow(page, 'a:text("1 gap in the analysis")');
  await page.locator("summary").click();
  const text = await page.locator("main").innerText();
  assert.match(text, /method-too-large\s*com.shop.Tax.rates\(\) is too large to trace/);
  assert.match(text, /2 failing tests and 211 passing tests, and the traces of 2 [^]*CartTest#isEmptyAtFirst/);
  assert.match(text, /Tracing\s+0.90 s[^]*Experiments\s+1.20 s/);
});

test("links to the line in an editor, wherever the project is", async (t) => {
  const page = await open(t, "shop", { hash: CART_17 });
  const target = (/** @type {string} */ name) => page.locator(`.source a:text("${name}")`).getAttribute("href");
  const root = dirname(dirname(sample("shop").folder));
  assert.equal(await target("VS Code"), `vscode://file${encodeURI(root)}/src/com/shop/Cart.java:17`);

  await showView(page, "Run");
  await page.getByLabel("folder on this computer").fill("C:\\my work\\shop\\");
  await showView(page, "Suspects");
  await follow(page, ".suspect h2 a");
  assert.equal(await target("VS Code"), "vscode://file/C:/my%20work/shop/src/com/shop/Cart.java:17");
  const toolbox = "jetbrains://idea/navigate/reference?project=shop&path=src/com/shop/Cart.java:16:0";
  assert.equal(await target("IntelliJ"), toolbox);

  const mac = await open(t, "shop", { userAgent: "Mozilla/5.0 (Macintosh)" });
  const link = await mac.getByText("IntelliJ").getAttribute("href");
  assert.equal(link, `idea://open?file=${encodeURI(root)}/src/com/shop/Cart.java&line=17`);
});

test("asks for the project's folder when it is served, as by CI", async (t) => {
  const html = sample("shop").read("index.html");
  const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(html));
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const page = await open(t, "shop");
  await page.goto(`http://127.0.0.1:${port}/index.html`);

  await follow(page, 'a:text("Set up links to your editor")');
  await page.getByLabel("folder on this computer").fill("/home/ada/shop");
  await page.reload();
  await showView(page, "Suspects");
  const link = await page.getByText("VS Code").getAttribute("href");
  assert.equal(link, "vscode://file/home/ada/shop/src/com/shop/Cart.java:17");
});

test("works with the keyboard alone", async (t) => {
  const page = await open(t, "shop", { viewport: NARROW });
  await page.keyboard.press("/");
  await navigating(page, () => page.keyboard.insertText("gross"));
  for (const key of ["Enter", "j", "j", "k"]) await page.keyboard.press(key);
  await pressToNavigate(page, "Enter");
  assert.deepEqual(await texts(page, ".source :focus .current > a"), ["15"]);
  await pressToNavigate(page, "Escape");
  assert.deepEqual(await texts(page, ":focus .name"), ["Cart.java:15"]);
});

test("follows the system's theme until the reader switches it", async (t) => {
  const page = await open(t, "shop", { colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await background(), "rgb(18, 20, 23)");
  await page.getByLabel("Switch the theme").click();
  assert.equal(await background(), "rgb(247, 247, 245)");
  await page.getByLabel("Switch the theme").click();
  assert.equal(await background(), "rgb(18, 20, 23)");
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  test(`passes axe's accessibility rules in the ${colorScheme} theme`, async (t) => {
    const page = await open(t, "shop", { colorScheme, hash: CART_17 });
    await page.evaluate(axe.source);
    for (const view of VIEWS) {
      /** @type {axe.AxeResults} */
      const { violations, passes } = await page.evaluate("axe.run()");
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        [],
      );
      assert(passes.some(({ id }) => id === "color-contrast"));
      await showView(page, view);
    }
  });
}

test("shows a change that makes the tests pass after its suspect, as text", async (t) => {
  const page = await open(t, "patch", { viewport: NARROW });
  const card = page.locator("article.suspect:first-of-type + article.fix");
  assert.equal(await card.locator("h2").innerText(), "A change that makes the tests pass, for Cart.java:17");
  assert.deepEqual(await card.locator("del").allTextContents(), ["- int net = gross + off;"]);
  assert.deepEqual(await card.locator("ins").allTextContents(), [`+ ${MARKUP}`, "+ # f", "+ ```"]);
  assert.match(await card.locator("p").innerText(), /3 others still do.*fix\.patch/);
  await page.evaluate(axe.source);
  assert.deepEqual(await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))"), []);
});

test("shows markup as text, and fits it in a narrow window", async (t) => {
  const page = await open(t, "markup", { viewport: NARROW });
  for (const view of VIEWS) {
    await showView(page, view);
    assert.equal(await page.locator("img").count(), 0);
    assert((await page.locator("main").innerText()).includes("</script><!--<img src=x"), view);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), NARROW.width, view);
  }
  await page.locator("button.value").first().click();
  assert((await page.locator(".origin:visible").innerText()).includes("</script><!--<img src=x"));
  await follow(page, ".suspect h2 a");
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(await texts(page, ".source .current code"), [MARKUP]);
});

test("keeps the ranking when the source is missing", async (t) => {
  const page = await open(t, "no-source");
  assert.match(await page.locator("main").innerText(), /name the source folders[^]*Cart.java:17[^]*computed net = 110/);
  await follow(page, ".chain a");
  assert.deepEqual(await texts(page, ".source .note"), ["The source was not found."]);
});

test("says why there is no ranking", async (t) => {
  const green = await open(t, "green");
  assert.deepEqual(await texts(green, "nav a, h1"), ["Outcome", "Run", "No test failed"]);
  await showView(green, "Run");
  const error = await open(t, "error");
  assert.deepEqual(await texts(error, ".headline > *"), ["No ranking", `${MARKUP}\n# f`]);
});

test("shows a summary where scripts are blocked", async (t) => {
  const page = await open(t, "shop", { javaScriptEnabled: false });
  assert.match(await page.locator("main").innerText(), /Scripts are blocked[^]*Cart.java:17[^]*computed `net = 110`/);
});

test("builds only a page of 20,000 lines at a time, and searches them all", async (t) => {
  const page = await open(t, "huge", { hash: "view=lines" });
  assert.equal(await page.locator(".rows li").count(), 100);
  await page.getByText("Show more (19,900 left)").click();
  assert.deepEqual(await texts(page, ":focus .rank"), ["101"]);

  await search(page, '199-398"');
  assert.deepEqual(await texts(page, "h1, .rows .rank"), ["1 of 20,000 lines", "20000"]);
  await follow(page, ".rows a");
  assert.match(await page.locator(".source .absent").innerText(), /only parts of this file/);
  const box = await page.locator(".source .current").boundingBox();
  assert(box && box.y > 0 && box.y + box.height < 900, "the line is out of sight");
});

test("the map leads from packages through classes and methods to the source", async (t) => {
  const page = await open(t, "huge", { hash: "view=map" });
  await page.locator(".frame").first().waitFor();
  const areas = await page
    .locator(".map, .frame")
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect()).map((box) => box.width * box.height));
  const [whole, ...packages] = areas;
  assert.equal(packages.length, 20);
  assert(Math.abs(packages.reduce((sum, area) => sum + area) / whole - 1) < 0.01, "the packages fill the map");

  await follow(page, '.frame span:text("part0")');
  assert.deepEqual(await texts(page, "h1"), ["All packages / org.example.warehouse.part0"]);
  await follow(page, '.frame span:text-is("StockLevel0")');
  await follow(page, ".tile.hot");
  assert.deepEqual(await texts(page, ".source .current .rank"), ["1"]);
  await page.waitForFunction(() =>
    document.querySelector(".map :focus")?.getAttribute("title")?.startsWith("reserve0"),
  );
  await follow(page, 'h1 a:text("All packages")');
  assert.deepEqual(await texts(page, "h1"), ["All packages"]);
});
