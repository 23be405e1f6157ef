import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseModule } from "./parser.ts";
import { renderTree } from "./renderer.ts";

const parse = (text, options?) => parseModule({ path: "/a.nim", text }, options);

function shape(node) {
  if (node.kind === "Ident") return node.identifier.text;
  if (node.kind === "Empty") return "_";
  if (node.payload !== undefined) return `${node.kind}:${node.payload}`;
  return `(${[node.kind, ...node.children.map(shape)].join(" ")})`;
}

function shapeOf(text, options?) {
  const { tree, diagnostics } = parse(text, options);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return tree.children.map(shape).join(" ");
}

const errorsOf = (text) =>
  parse(text).diagnostics.map(({ span, message }) => `${span.line}:${span.column + 1} ${message}`);

describe("trees", () => {
  it.each([
    ["a + b * c ^ d ^ e", "(Infix + a (Infix * b (Infix ^ c (Infix ^ d e))))"],
    ["echo -1, $x.y", "(Command echo IntLit:-1 (Prefix $ (DotExpr x y)))"],
    ["a-1", "(Infix - a IntLit:1)"],
    ["@x.y", "(DotExpr (Prefix @ x) y)"],
    ["f (1, 2)", "(Command f (TupleConstr IntLit:1 IntLit:2))"],
    ["x.f[:T](y)", "(Call (BracketExpr f T) x y)"],
    ["a.?b.c", "(DotExpr (Infix .? a b) c)"],
    ["T(a: 1)", "(ObjConstr T (ExprColonExpr a IntLit:1))"],
    ['re"\\d""x"', '(CallStrLit re RStrLit:\\d"x)'],
    [
      "[0x80'i8, 1e3, 3_000_000_000, 12'big]",
      "(Bracket Int8Lit:-128 FloatLit:1000 Int64Lit:3000000000 (DotExpr RStrLit:12 'big))",
    ],
    ['"\\u00e9\\65\\x42"', "StrLit:\xc3\xa9AB"],
    ["f x:\n  a\nelse:\n  b", "(Command f x (StmtList a) (Else (StmtList b)))"],
    ["(let a = 1; a)", "(StmtListExpr (LetSection (IdentDefs a _ IntLit:1)) a)"],
    [
      "type A*[T] = ref object of B",
      "(TypeSection (TypeDef (Postfix * A) (GenericParams (IdentDefs T _ _)) (RefTy (ObjectTy _ (OfInherit B) _))))",
    ],
    ["a #[ #[ nested ]# ]# + b ## note", "(Infix + a b)"],
  ])("%j", (text, expected) => expect(shapeOf(text)).toBe(expected));

  it("reads Unicode operators only when asked to", () => {
    expect(shapeOf("a\xc3\x97b")).toBe("a\xc3\x97b");
    expect(shapeOf("a\xc3\x97b", { unicodeOperators: true })).toBe("(Infix \xc3\x97 a b)");
  });

  it("applies source filters", () => {
    const template = '#? stdtmpl(emit = "put")\n#if a:\n$b!\n#end if\n';
    expect(shapeOf(template)).toBe(shapeOf('if a:\n  put("" & $(b) & "!\\n")'));
  });
});

describe("errors", () => {
  it("reports each broken statement once, and keeps the others", () => {
    const text = "proc f() =\n  let = 1\n  ok()\nif a\n  b\nelse: c\ndiscard 300'u8";
    expect(errorsOf(text)).toEqual([
      "2:7 identifier expected, but found '='",
      "5:3 expected: ':', but got: 'b'",
      "7:9 number out of range: '300'u8'",
    ]);
    expect(parse(text).tree.children.map(({ kind }) => kind)).toEqual(["ProcDef", "Error", "DiscardStmt"]);
  });

  it("takes no operator after an object's fields", () => {
    expect(errorsOf("type A = ref object\n  nil - 1")).toEqual(["2:7 invalid indentation"]);
    expect(errorsOf("type A = object | tuple\ntype B = ref object not nil")).toEqual([]);
  });

  it("points at a forgotten equals sign", () => {
    expect(errorsOf("proc f()\n  discard")).toEqual(["2:3 invalid indentation, maybe missing '=' at a.nim(1, 9)?"]);
  });

  it.each(["(", "-", "ref ", "@ ", "if "])("bounds the nesting of %j", (opener) => {
    expect(errorsOf(`x = ${`${opener} `.repeat(20000)}`)[0]).toMatch(/nested too deeply/);
  });

  it("never throws", () => {
    const pieces = "if else proc type object case of do : = ; , ( ) [ ] {. .} ` a 1 ' \" # ## #[ 0x . .. -".split(" ");
    const soup = fc.array(fc.constantFrom(...pieces, " ", "\n", "\n  "), { maxLength: 30 }).map((all) => all.join(" "));
    const property = fc.property(fc.oneof(soup, fc.string({ unit: "binary-ascii" })), (text) => {
      expect(typeof renderTree(parse(text).tree)).toBe("string");
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe("rendering", () => {
  const indented = (body) => `\n${body}`.replaceAll("\n", "\n  ");
  const { statement } = fc.letrec((tie) => {
    const from = (parts, build) =>
      fc.tuple(...parts.map((part) => (typeof part === "string" ? tie(part) : part))).map(build);
    return {
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("a", "someRatherLongName", "`+`", "1", "0xff'u8", "2.5'f32", "'\\n'", '"a\\"b"', 'r"x"', "nil"),
        from(["value", fc.constantFrom("+", "*", "^", "and", "..", "=="), "value"], (parts) => parts.join(" ")),
        from(["value", "value"], ([left, right]) => `f(${left}, x = ${right}).y[${left}]`),
        from(["value", "value"], ([left, right]) => `(not ${left}, {${left}: ${right}}, cast[ptr T](${right}))`),
      ),
      statement: fc.oneof(
        { maxDepth: 3 },
        from([fc.constantFrom("let x: T = ", "return ", "x = ", "echo 1, ", "const c = "), "value"], (parts) =>
          parts.join(""),
        ),
        from(["value", "statement"], ([test, body]) => `if ${test}:${indented(body)}\nelse:${indented(body)}`),
        from(["value", "statement"], ([test, body]) => `case x\nof ${test}, 2:${indented(body)}`),
        from(["statement"], ([body]) => `proc p*[T](a, b: var T; c = 1): T {.inline.} =${indented(body)}`),
        from(
          ["statement"],
          ([body]) => `try:${indented(body)}\nexcept E as e:${indented(`for (a, b) in c:${indented(body)}`)}`,
        ),
      ),
    };
  });

  it("gives text that parses to the same tree", () => {
    const property = fc.property(statement, (text) => {
      expect(shapeOf(renderTree(parse(text).tree))).toBe(shapeOf(text));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it("lays code out as Nim does", () => {
    expect(renderTree(parse("proc f(a:int,b=0x1f)=(if a>b:g(0..a))").tree.at(0))).toBe(
      "proc f(a: int; b = 0x0000001F) =\n  if a > b: g(0 .. a)\n",
    );
  });
});

describe("rendering adds what the source's layout said", () => {
  it.each([
    ["x = (if a: b else: c) + 1", "x = (if a: b else: c) + 1"],
    ["x = (a; b)", "x = (;\n  a\n  b)"],
    ["x = f a: b", "x = f a:\n  b"],
    ["x = -(f do: a)", "x = -(f do:\n  a)"],
    ["x = - 1 + - @b", "x = -(1) + - @b"],
    ["x = a.?b[0]", "x = (a .? b)[0]"],
    ["x = ref f(a).?l", "x = ref (f(a) .? l)"],
    ["x = 1e999", "x = 1e999"],
    ['f"a": b', 'f"a" do:\n  b'],
    ["f(a)(): b", "f(a)():\n  b"],
    ["a[ ::: b]", "a[ :::b]"],
    ["var a+ : T", "var a+ : T"],
    ["[f do:\n  type A = object\n    b: T]", "[f do:\n  type\n    A = object\n      b: T\n\n]"],
    ["template t{a; b}", "template t{\n  a\n  b}()"],
    ["{.f do: -a b.}", "{.f do:\n  -a b.}"],
    ["[f do:\n  type A = enum\n]", "[f do:\n  type\n    A = enum]"],
    ["x = var proc() | a", "x = var proc () | a"],
    ["x = var a {.p.}: b", "x = var a {.p.} do:\n  b"],
    ["raise proc: a b: c", "raise (proc (): a b) do:\n  c"],
    ["{.}", "{. .}"],
    ["proc: not proc = include a: b", "(proc (): not proc () =\n  include\n    a\n\n):\n  b"],
    ["{. -1.}", "{. -1.}"],
    ["f -#\n @a", "f (- @a)"],
    ["(in $a; b)", "(;\n  (in $a)\n  b)"],
    ["case block:\n type A = concept", "case (block:\n  type\n    A = concept )"],
    ["((f do: a),)", "((f do:\n  a),)"],
    ["when proc\n: a", "when (proc):\n  a"],
    ["a = iS b", "a = (iS b)"],
    ["proc f[in T]()", "proc f[in T]()"],
    ["*a bind", "(*a) (bind)"],
    ["{.f do:\n  type A*\n.}", "{.f do:\n  type\n    A* .}"],
    ["x = var f a + b: c", "x = var (f a + b) do:\n  c"],
    ["(from a; b)", "(;\n  (from a)\n  b)"],
    ["a.if[:T]()", "`if`[T](a)"],
    ["if a: bind b = c", "if a:\n  (bind b) = c"],
    ["`( '/'`", '`( "/"`'],
    ["var a: T: b", "var a: T do:\n  b"],
    ["proc f(a = block: b, c)", "proc f(a = (block:\n  b); c)"],
  ])("%j", (text, expected) => {
    expect(renderTree(parse(text).tree.at(0))).toBe(expected);
    expect(errorsOf(expected)).toEqual([]);
  });

  it.each([`${"a -".repeat(60)}a`, `${"(;-".repeat(60)}a${" bind)".repeat(60)}`])(
    "nested commands are laid out once: %#",
    (text) => {
      expect(errorsOf(text)).toEqual([]);
      expect(renderTree(parse(text).tree).match(/-/g)).toHaveLength(60);
    },
  );

  it("a block inside parentheses is a list", () => {
    expect(shapeOf("(;f: 4)")).toBe("(StmtListExpr (Call f (StmtList IntLit:4)))");
  });
});
