import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { need } from "../../../tests/e2e/support/tools.ts";
import { splitSystem } from "./split-system.ts";

const routine = (name, body = "") => `\nN_LIB_PRIVATE N_NIMCALL(void, ${name})(void) {${body}}`;
const startUp = routine("systemInit000", "collect();");

test("the common part has what start-up reaches, and defines no variable", () => {
  const parts = splitSystem(
    `#define grow() resize()\ntypedef NI Size;\ntypedef NI Other;\nN_LIB_PRIVATE Size heap = 1;` +
      routine("resize", "heap++;") +
      routine("collect", "grow();") +
      routine("echo", "Other o;") +
      startUp,
  );
  expect(parts).toEqual({
    common: `#define grow() resize()\ntypedef NI Size;\nextern N_LIB_PRIVATE Size heap;${routine("resize", "heap++;")}${routine("collect", "grow();")}\n`,
    own:
      "#define grow() resize()\ntypedef NI Size;\ntypedef NI Other;\nN_LIB_PRIVATE Size heap = 1;" +
      "\nN_LIB_PRIVATE N_NIMCALL(void, resize)(void);\nN_LIB_PRIVATE N_NIMCALL(void, collect)(void);" +
      `${routine("echo", "Other o;")}${startUp}\n`,
  });
});

test.for([
  ['STRING_LITERAL(both, "a", 1);', true],
  ["static N_INLINE(void, both)(void) {}", true],
  ["static NI both;", false],
  ["static const char* both;", false],
  ["static N_NIMCALL(void, both)(void) {}", false],
  ["static N_INLINE(void, both)(void) { static NI calls; }", false],
  [`static N_NIMCALL(void, both)(void);${routine("both")}`, false],
  ["N_LIB_EXPORT N_NIMCALL(void, both)(void) {}", false],
  ["static N_INLINE(NI, both)(void) { return __LINE__; }", false],
])("both parts may use %j: %s", ([declaration, splits]) => {
  const source = declaration + routine("collect", "both;") + routine("echo", "both;") + startUp;
  expect(splitSystem(source) !== undefined).toBe(splits);
});

test.for(["refc", "orc"])("unlike programs of a real nim have one common part, with --gc:%s", (collector, context) => {
  const nim = need(context, "nim");
  const root = fs.mkdtempSync(join(tmpdir(), "split"));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const [small, large] = ["echo 1", 'var words = @["a"]\nwords.add $1.5\necho words[1 .. ^1]'].map((code, at) => {
    fs.writeFileSync(join(root, "main.nim"), code);
    execFileSync(nim, ["c", "--compileOnly", "--hints:off", `--gc:${collector}`, `--nimcache:${at}`, "main.nim"], {
      cwd: root,
    });
    const name = fs.readdirSync(join(root, `${at}`)).find((file) => file.endsWith("system.nim.c"));
    const source = fs.readFileSync(join(root, `${at}`, name), "latin1");
    return splitSystem(source.slice(source.indexOf("#define")));
  });
  expect(large.common).toBe(small.common);
  expect(large.own).not.toBe(small.own);
  expect(small.common.length).toBeGreaterThan(2 * small.own.length);
});
