discard """
  description: "std/macros: reading, building and printing trees, and asking about symbols and types"
  targets: "c js vm"
"""

import std/macros

static:
  block building:
    let call = newCall("f", newLit(1), newLit("a"))
    call.insert(1, newLit('c'))
    call.del(2)
    call[^1] = infix(ident"x", "+", newLit(2.5'f32))
    doAssert call.repr == "f('c', x + 2.5'f32)"
    doAssert call[1 .. ^1].len == 2
    doAssert call.findChild(it.kind == nnkInfix).unpackInfix.op == "+"
    doAssert call.findChild(it.kind == nnkBracket).isNil
    doAssert (newEmptyNode() or call) == call
    doAssert nestList(ident"g", parseExpr("[a, b, c]")).repr == "g(a, g(b, c))"
    doAssert infix(infix(ident"a", "+", ident"b"), "*", ident"c").repr == "(a + b) * c"

  block copies_are_independent:
    let original = parseExpr("f(g(1))")
    let copied = copyNimTree(original)
    copied[1][1].intVal = 2
    doAssert original.repr == "f(g(1))" and copied != original
    doAssert copyNimNode(original).len == 0

  block names:
    doAssert eqIdent("fooBar", "foo_bar") and not eqIdent("Foo", "foo")
    doAssert eqIdent(postfix(ident"a", "*"), "a")
    doAssert $parseExpr("`a b`") == "ab"
    doAssert genSym(nskVar, "a") != genSym(nskVar, "a")

  block routines:
    let routine = newProc(postfix(ident"p", "*"), [ident"int", newIdentDefs(ident"x", ident"int")], ident"x")
    routine.name = ident"q"
    routine.addPragma ident"inline"
    doAssert routine.repr == "proc q*(x: int): int {.inline.} =\n  x\n"
    doAssert routine.params.hasArgOfName("x") and routine.body.eqIdent("x")

  block printing:
    let tree = parseExpr("""f(1, "a\n")""")
    doAssert tree.treeRepr == "Call\n  Ident \"f\"\n  IntLit 1\n  StrLit \"a\\n\""
    doAssert tree.lispRepr == """(Call (Ident "f") (IntLit 1) (StrLit "a\n"))"""
    doAssert parseExpr("[x]").astGenRepr == "nnkBracket.newTree(\n  newIdentNode(\"x\")\n)"

  block syntax_errors_can_be_caught:
    doAssertRaises(ValueError):
      discard parseStmt("f(")

block literals_keep_their_types:
  type
    Color = enum red, green
    Item = object
      colors: set[Color]
      sizes: seq[uint8]
      pair: (bool, float32)
      named: tuple[big: uint64]
  proc sample(): Item = Item(colors: {green}, pair: (true, 1.5'f32), named: (big: high(uint64)))
  macro literal(): untyped = newLit(sample())
  doAssert literal() == sample()

block types:
  type
    Base = object of RootObj
      id: int
    Heir[T] = object of Base
      items: seq[T]
  macro describe(value: typed): string =
    let fields = value.getTypeImpl[2]
    newLit(value.getTypeInst.repr & " " & $fields[0][0] & ": " & fields[0][1].repr & " " & $fields[0][1].typeKind)
  doAssert describe(Heir[char]()) == "Heir[char] items: seq[char] ntySequence"
  macro same(a, b: typed): bool = newLit(sameType(a, b))
  doAssert same(1, 2) and not same(1, 'a')

block symbols:
  proc twice(x: int): int = 2 * x
  const greeting = "hello"
  macro inspect(symbol: typed): string = newLit($symbol.symKind & " " & symbol.getImpl.repr)
  doAssert inspect(twice) == "nskProc proc twice(x: int): int =\n  result = 2 * x\n"
  doAssert inspect(greeting) == "nskConst \"hello\""

block quoting:
  macro repeated(count: static int, body: untyped): untyped =
    let index = genSym(nskForVar, "index")
    quote do:
      for `index` in 1 .. `count`: `body`
  var total = 0
  repeated(3): total += 2
  doAssert total == 6

  template doubled(x: untyped): untyped = x + x
  macro viaTemplate(x: int): int = getAst(doubled(x))
  macro viaMacro(): int = getAst(viaTemplate(newLit(4)))
  doAssert viaMacro() == 8

block custom_pragmas:
  template key(name: string) {.pragma.}
  template limits(low: int, high: int) {.pragma.}
  type Row {.key: "row".} = ref object
    plain: int
    marked {.key: "m", limits(1, 9).}: int
  let row = Row()
  doAssert not row.plain.hasCustomPragma(key)
  doAssert row.marked.getCustomPragmaVal(key) == "m"
  doAssert row.marked.getCustomPragmaVal(limits) == (low: 1, high: 9)
  doAssert Row.getCustomPragmaVal(key) == "row"

block pragma_of_a_reference:
  template table(name: string) {.pragma.}
  type Shared {.table: "shared".} = ref object
  doAssert typeof(Shared()[]).getCustomPragmaVal(table) == "shared"

block varargs_length:
  template loose(items: varargs[untyped]): int = varargsLen(items)
  template numbers(items: varargs[int]): int = items.varargsLen
  doAssert (loose(), loose(a, b), numbers(), numbers(7), numbers(7, 8, 9)) == (0, 2, 0, 1, 3)

block pragma_of_a_generic_parameter:
  template skip(keys: openArray[string]) {.pragma.}
  type
    Marked {.skip: ["a", "b"].} = object
    Plain = object
  proc skipped[T](value: T): seq[string] =
    when T.hasCustomPragma(skip):
      const keys = T.getCustomPragmaVal(skip)
      result = @keys
  doAssert skipped(Marked()) == @["a", "b"]
  doAssert skipped(Plain()).len == 0
