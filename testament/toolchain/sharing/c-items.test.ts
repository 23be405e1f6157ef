import fc from "fast-check";
import { expect, test } from "vitest";
import { readItems } from "./c-items.ts";

const forms = [
  ["type", "typedef struct @ @;"],
  ["type", "typedef Cell* @[256];"],
  ["type", "typedef N_NIMCALL_PTR(void, @) (void* p, NI op);"],
  ["type", "typedef struct {\nN_NIMCALL_PTR(void, code) (void* env);\nvoid* env;\n} @;"],
  ["type", "struct @ {\nNI size;\nunion { NI a; };\n};"],
  ["type", "#ifndef @_PP\n#define @_PP\nstruct @ { NI cap; NI data[SIZE];};\n#endif\n"],
  ["prototype", "N_LIB_PRIVATE N_NIMCALL(Cell*, @)(NI a, ...);"],
  ["prototype", "static N_INLINE(void, @)(void) __attribute__((noreturn));"],
  ["function", 'static N_INLINE(void, @)(void) { if (a == \'}\') { say("}\\"#"); } /* } */ // }\n}'],
  ["function", "N_LIB_PRIVATE void @(NI a) {}"],
  ["variable", 'STRING_LITERAL(@, "a;{=", 4);'],
  ["variable", "N_LIB_PRIVATE NIM_CONST Entry @ = {((NCSTRING) 0), {1}}\n;"],
  ["variable", "N_LIB_PRIVATE Entry @ = (Entry) {1};"],
  ["variable", 'static const struct { NI cap; char data[1+1]; } @ = { 1, "a" };'],
];

test("items are named, and add up to the file", () => {
  const item = fc.tuple(fc.constantFrom(...forms), fc.nat(99), fc.constantFrom("", "\n", " /* ; */ ", "// {\n"));
  fc.assert(
    fc.property(fc.array(item), (written) => {
      const source = written.map(([[, form], id, space]) => space + form.replaceAll("@", `name${id}`)).join("");
      const items = readItems(source);
      expect(items.map(({ kind, name }) => [kind, name])).toEqual(written.map(([[kind], id]) => [kind, `name${id}`]));
      expect(items.map(({ text }) => text).join("")).toBe(source.trimEnd());
    }),
    { seed: 1 },
  );
});

test("any text is read whole or refused", () => {
  const piece = fc.constantFrom(..."{}();=#\"'\n\\", "/*", "*/", "NI a", "struct a ", "void f()");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const source = `${pieces.join("")}\nNI last;`;
      const texts = readItems(source)?.map(({ text }) => text);
      expect(texts?.join("") ?? source).toBe(source);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.for([
  "NI a, b;",
  "typedef enum { a } Kind;",
  "NI a;\n#define a b",
  "void f(void) {\n#if 0\n}\n#endif\n}",
  "void (*hook)(void);",
  "void f(void) {",
])("refuses %j", (source) => {
  expect(readItems(source)).toBeUndefined();
});
