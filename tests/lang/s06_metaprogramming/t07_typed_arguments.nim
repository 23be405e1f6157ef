discard """
description: '''
A typed argument is checked before the call, and its definitions count only where the result puts them.
'''
targets: "c js vm"
labels: "nimskull"
"""

import std/macros

macro keep(code: typed): untyped = code
macro drop(code: typed) = discard

var size = 1

## The dropped definition is no second `size`.
drop:
  var size = "large"

## A forward declaration gets its body from the macro's result.
proc twice(x: int): int
proc twice(x: int): int {.keep.} = x * 2
doAssert twice(size) == 2

## A hook is bound once.
var copies = 0
keep:
  type Counted = object
    id: int
  proc `=copy`(target: var Counted, source: Counted) =
    target.id = source.id
    inc copies

proc duplicate(source: Counted): Counted = source
doAssert duplicate(Counted(id: 3)).id == 3 and copies == 1

template once() =
  when not declaredInScope(shared):
    var shared {.inject.} = 0
  inc shared

block declared_in_scope:
  once()
  once()
  doAssert shared == 2

## A `static` block runs when it is checked, and not again in the result.
var runs {.compileTime.} = 0
keep:
  static: inc runs
static: doAssert runs == 1

block type_of_an_argument:
  ## The result type may depend on a `typed` argument.
  template nothingLike(sample: typed): seq[typeof(sample)] = @[]
  doAssert nothingLike(1.5) is seq[float]

block static_open_array:
  macro count(words: static openArray[string]): int = newLit(words.len + words[1].len)
  doAssert count(["a", "bcd"]) == 5

block fields_of_an_enum:
  ## The definition of an enum holds the symbols of its fields.
  type Level = enum low1, high1 = 5
  macro fieldKinds(T: typedesc): string =
    let body = T.getTypeInst[1].getImpl[2]
    newLit($body[1].kind & " " & $body[2][0].kind)
  doAssert fieldKinds(Level) == "nnkSym nnkSym"
