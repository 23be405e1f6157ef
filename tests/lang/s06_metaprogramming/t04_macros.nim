discard """
description: '''
A macro runs in the compiler, takes syntax trees, and returns the tree that replaces its call.
'''
targets: "c js vm"
"""

import std/macros

block reading:
  macro shape(code: untyped): string = newLit($code.kind & " of " & $code.len)
  doAssert shape(a + b) == "nnkInfix of 3"
  doAssert shape(f()) == "nnkCall of 1"

block building:
  macro backwards(body: untyped): untyped =
    result = newStmtList()
    for index in countdown(body.len - 1, 0): result.add body[index]
  var order = ""
  backwards:
    order.add "a"
    order.add "b"
  doAssert order == "ba"

## A `static` parameter arrives as a value. `quote` builds a tree from code with holes.

block quoting:
  macro power(base: int, exponent: static int): int =
    result = newLit(1)
    for _ in 1 .. exponent:
      let product = result
      result = quote do: `product` * `base`
  doAssert power(3, 4) == 81

## A `typed` argument has been checked, so its type can be inspected.

block types:
  type Pixel = object
    x, y: int
  macro fieldNames(value: typed): untyped =
    result = newTree(nnkBracket)
    for field in value.getTypeImpl[2]: result.add newLit(field[0].strVal)
  doAssert fieldNames(Pixel()) == ["x", "y"]

## Used as a pragma, a macro receives the definition.

block as_a_pragma:
  var calls = 0
  macro counted(definition: untyped): untyped =
    result = definition
    result.body = newStmtList(newCall("inc", ident"calls"), definition.body)
  proc answer(): int {.counted.} = 42
  doAssert answer() == 42
  doAssert calls == 1

block nil_as_a_node:
  ## A `NimNode` that is `nil` reads as the literal.
  macro childKind(): string =
    var missing: NimNode
    newLit($newStmtList().add(missing)[0].kind)
  doAssert childKind() == "nnkNilLit"

block quoting_has_no_side_effect:
  func doubled(operand: NimNode): NimNode = quote do: `operand` * 2
  macro twice(operand: int): int = doubled(operand)
  doAssert twice(4) == 8

## An ordinary routine may use a `compileTime` variable, as long as only compile-time code calls it.
var tickets {.compileTime.} = 0
proc nextTicket(): int =
  inc tickets
  tickets
macro ticket(): int = newLit(nextTicket())
doAssert (ticket(), ticket()) == (1, 2)

## A generated name that was defined with an empty body gets its real one later, also for those who took it before.
macro defineTwice(taker: untyped): untyped =
  let name = genSym(nskProc)
  newStmtList(newProc(name, [ident"int"]), newLetStmt(taker, name), newProc(name, [ident"int"], newLit(3)))
defineTwice(takenEarly)
doAssert takenEarly() == 3
