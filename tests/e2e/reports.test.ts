// The terminal, JUnit, JSON and GitHub reports.
import { execFileSync } from "node:child_process";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { hostileFiles, hostileText } from "./support/hostile.ts";
import { cleanEnvironment, nim, Project, testamentScript } from "./support/project.ts";
import { need, shared } from "./support/tools.ts";

const shown = hostileText.replace("\x1b", "\\e");
const controls = /[^\P{Cc}\n]/u;
const project = new Project(hostileFiles);
const onGitHub = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: project.path("summary.md") };
const hostile = shared(() => project.start(["all", "--junit:junit.xml"], onGitHub).finished);

/** The commands that GitHub would obey in a log. */
function obeyedCommands(log: string) {
  const commands = [];
  let token: string | undefined;
  for (const line of log.split(/\r\n?|\n/).map((text) => text.trimStart())) {
    if (token) token = line === `::${token}::` ? undefined : token;
    else if (line.startsWith("::stop-commands::")) token = line.slice("::stop-commands::".length);
    else if (line.startsWith("::") || line.includes("##[")) commands.push(line);
  }
  expect(token).toBeUndefined();
  return commands;
}

test("a test's text stays text in the terminal", async () => {
  const { stdout } = await hostile();
  expect(stdout).toContain(`FAIL: tests/${shown}\\n::error::forged/tname.nim js`);
  expect(stdout).toContain(`+ 1 ${shown}`);
  expect(stdout).not.toMatch(controls);
  expect(stdout).not.toMatch(/^PASS/m);
});

test("a test's text never acts as a workflow command, in any command", async () => {
  const annotations = [
    expect.stringMatching(/^::error file=tests\/<img [^:]*%3A%3Aerror[^:]*,line=2,title=reInvalidSpec on js::/),
    expect.stringMatching(
      /^::error file=tests\/plain\/toutput.nim,line=4,title=reOutputsDiffer on js::The output differs/,
    ),
  ];
  expect(obeyedCommands((await hostile()).stdout)).toEqual(annotations);
  const commandsOf = async (...args) => {
    const { stdout, stderr } = await project.start(args, { GITHUB_ACTIONS: "true" }).finished;
    return obeyedCommands(stdout + stderr);
  };
  expect(await commandsOf("failures")).toEqual(annotations);
  expect(await commandsOf("failures", "--json")).toEqual(annotations);
  for (const command of ["list", "lint", "issues", "cache"]) expect(await commandsOf(command)).toEqual([]);
});

test("a test's text stays text in the step summary, JUnit and JSON", async () => {
  await hostile();
  const summary = project.read("summary.md");
  expect(summary).toContain("&lt;img src=x onerror=alert(1)&gt;]]&gt;&amp;amp;\\e[31m");
  expect([summary.match(/<\/details>/g).length, summary.includes("<img"), controls.test(summary)]).toEqual([
    2,
    false,
    false,
  ]);

  const parser = new SaxesParser();
  const tags = [];
  let text = "";
  parser.on("opentag", (tag) => tags.push(tag));
  parser.on("text", (piece) => (text += piece));
  parser.write(project.read("junit.xml")).close();
  expect(tags[0].attributes).toMatchObject({ tests: "3", failures: "1", errors: "1", skipped: "1" });
  expect(tags.map(({ attributes }) => attributes.name)).toContain(`tests/${shown}\\n::error::forged/tname.nim js`);
  expect(text).toContain(shown);

  expect((await project.judge("failures")).results["plain/toutput.nim js"].description).toBe(hostileText);
});

test("annotations name the path in the repository and the line at fault, and say what is left out", async () => {
  const many = Array.from({ length: 11 }, (_, at) => [`sub/tests/tinvalid${at}.nim`, nim("unknown: key")]);
  const nested = new Project({ ...Object.fromEntries(many), "sub/tests/tz.nim": "\n\necho missing\n" });
  nested.commit("Add tests");
  const args = ["--directory:sub", "--nim:embedded", "all"];
  const commands = obeyedCommands((await nested.start(args, { GITHUB_ACTIONS: "true" }).finished).stdout);
  expect(commands.filter((command) => command.startsWith("::error file=sub/tests/"))).toHaveLength(10);
  expect(commands.at(-1)).toMatch(/^::notice .*2 more failed runs/);
  const alone = await nested.start([...args, "--filter:tz"], { GITHUB_ACTIONS: "true" }).finished;
  expect(obeyedCommands(alone.stdout)).toEqual([expect.stringMatching(/^::error file=sub\/tests\/tz.nim,line=3,/)]);
});

test("a terminal gets a progress bar and colours, unless NO_COLOR or --colors say otherwise", (context) => {
  if (process.platform !== "linux") context.skip("it needs Linux's script command");
  const script = need(context, "script");
  const small = new Project({ "tests/ta.nim": "discard\n", "tests/tb.nim": "discard\n" });
  const onTerminal = (options, environment) =>
    execFileSync(script, ["-qec", `"${process.execPath}" "${testamentScript}" all --jobs:1 ${options}`, "/dev/null"], {
      cwd: small.root,
      encoding: "utf8",
      env: { ...cleanEnvironment, TERM: "xterm", ...environment },
    });
  const green = "\x1b[32m";
  const plain = onTerminal("", { NO_COLOR: "1" });
  expect(plain).toMatch(/█+░+ 1\/2 · [\d.]+ s left/);
  expect(plain).toMatch(/ {2}tests\/ta.nim js \([\d.]+ s\)/);
  expect(plain).not.toContain(green);
  expect(onTerminal("", {})).toContain(green);
  expect(onTerminal("--colors:off", {})).not.toContain(green);
});
