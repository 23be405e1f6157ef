import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { hostileFiles, hostileText } from "./support/hostile.ts";
import { nim, Project } from "./support/project.ts";
import { need, shared } from "./support/tools.ts";

const project = new Project({
  ...hostileFiles,
  "tests/lang/s01_basics/t01_sums.nim": nim(
    ['targets: "js vm"', 'labels: "int"'],
    "## Sums use `+`.\ndoAssert 1 + 1 == 2",
  ),
  "tests/words/tgreeting.nim": nim(
    ['targets: "js vm"', 'output: "hello wide world"'],
    'when defined(js): echo "hello small world"\nelse: echo "hello wide world"',
  ),
  "tests/words/tannotated.nim": "echo missing #[tt.Error\n     ^ something else]#\n",
});
const written = shared(async () => {
  await project.run("cat", "lang");
  await project.run("all");
  await project.run("html");
});
const browsers = [];
afterAll(async () => (await browsers[0])?.close());

async function open(context, hash = "", { file = project.path("testresults.html"), ...options } = {}) {
  const executablePath = need(context, "chromium", "chromium-browser", "google-chrome");
  browsers[0] ??= chromium.launch({ executablePath });
  await written();
  const page = await (await browsers[0]).newPage(options);
  const surprises = [];
  page.on("request", (request) => request.url().startsWith("file:") || surprises.push(request.url()));
  for (const event of ["pageerror", "dialog", "console"])
    page.on(event, (cause) => surprises.push(`${event}: ${cause.text?.() ?? cause}`));
  context.onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(`${pathToFileURL(file)}#${hash}`);
  await page.waitForSelector("main *");
  const texts = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 20_000 });
  return { page, texts };
}

test("search and filters narrow the grid, and survive a reload", async (context) => {
  const { page, texts } = await open(context);
  await texts(".tally").toEqual(["8 runs"]);
  await page.getByRole("searchbox").fill("SMALL world");
  await texts("a.test").toEqual(["tests/words/tgreeting.nim"]);
  await page.getByRole("searchbox").fill("");
  await page.getByLabel("Target", { exact: true }).selectOption("vm");
  await texts("a.test").toEqual(["tests/lang/s01_basics/t01_sums.nim", "tests/words/tgreeting.nim"]);
  await page.getByLabel("Label", { exact: true }).selectOption("int");
  await page.reload();
  await texts("a.test").toEqual(["tests/lang/s01_basics/t01_sums.nim"]);
  for (const name of ["Target", "Label"]) await page.getByLabel(name, { exact: true }).selectOption("");
  await page.getByLabel("Category", { exact: true }).selectOption("words");
  await page.getByRole("link", { name: /^Failed/ }).click();
  await texts("a.test").toEqual(["tests/words/tannotated.nim", "tests/words/tgreeting.nim"]);
  await page.getByLabel("Verdict", { exact: true }).selectOption("reMsgsDiffer");
  await texts("a.test").toEqual(["tests/words/tannotated.nim"]);
});

test("the keyboard leads to a run, whose link shows its diff", async (context) => {
  const { page, texts } = await open(context);
  await page.keyboard.press("/");
  await page.keyboard.type("tgreeting\n");
  await page.keyboard.press("Enter");
  await texts(".verdict b").toEqual(["reOutputsDiffer"]);
  const linked = await open(context, new URL(page.url()).hash.slice(1));
  await linked.texts(".diff mark").toEqual(["wide", "small"]);
  await linked.texts(".fault").toEqual(['3  output: "hello wide world"']);
  await page.keyboard.press("Escape");
  await texts("a.test:focus").toEqual(["tests/words/tgreeting.nim"]);
});

test("annotations and diagnostics stand in the highlighted source", async (context) => {
  const { texts } = await open(context, "run=tests/words/tannotated.nim js");
  await texts(".note.expectation").toEqual(["     ^ Expected Error: something else"]);
  await texts("section:last-child .note.error").toEqual(["     ^ Error: undeclared identifier: 'missing'"]);
  await texts("section:last-child .comment").toEqual(["#[tt.Error", "     ^ something else]#"]);
});

test("there are the slowest runs, a trend, the known issues and the book", async (context) => {
  const { page, texts } = await open(context, "view=slowest");
  await texts(".bar").toHaveLength(6);
  await page.getByRole("link", { name: "Trend" }).click();
  await texts(".chart .column").toHaveLength(2);
  await page.getByRole("link", { name: "Known issues" }).click();
  await texts(".board li a").toEqual(["tests/plain/tknown.nim js"]);
  await page.getByRole("link", { name: "Specification" }).click();
  await texts(".book h2, .prose, .book .pill").toEqual(["Basics", "✓ js", "✓ vm", "Sums use +."]);
});

test.for(["", "run=tests/plain/toutput.nim js", "view=issues"])(
  "a test's text stays text at #%s, and fits a phone",
  async (hash, context) => {
    const { page } = await open(context, hash, { viewport: { width: 360, height: 700 } });
    expect(await page.locator("main").textContent()).toContain(hostileText.replace("\x1b", "\\e"));
    expect(await page.locator("img, .label b, a[href^=javascript]").count()).toBe(0);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  },
);

test("the theme follows the system, and can be switched", async (context) => {
  const { page } = await open(context, "", { colorScheme: "dark" });
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  expect(await background()).toBe("rgb(18, 21, 26)");
  await page.getByRole("button", { name: "Light / dark" }).click();
  expect(await background()).toBe("rgb(255, 255, 255)");
});

test("at 50,000 runs the document stays small, and search finds any of them", async (context) => {
  await written();
  const model = JSON.parse(project.read("testresults/lang.json"))[0];
  const records = Array.from({ length: 50_000 }, (_, at) => {
    const path = `tests/many/t${at}x.nim`;
    return {
      ...model,
      name: `${path} js`,
      category: "many",
      testament: { ...model.testament, id: `${path} js`, path },
    };
  });
  const large = new Project({ "testresults/many.json": JSON.stringify(records) });
  await large.run("html");
  const { page, texts } = await open(context, "", { file: large.path("testresults.html") });
  await texts(".tally").toEqual(["50000 runs"]);
  expect(await page.locator("*").count()).toBeLessThan(3000);
  await page.getByRole("searchbox").fill("t49999x");
  await texts("a.test").toEqual(["tests/many/t49999x.nim"]);
});
