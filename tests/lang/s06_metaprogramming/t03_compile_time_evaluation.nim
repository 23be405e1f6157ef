discard """
description: '''
Ordinary routines run in the compiler when a constant needs them.
'''
targets: "c js vm"
"""

proc squares(count: int): seq[int] =
  for number in 1 .. count: result.add number * number

block same_result:
  const early = squares(3)
  doAssert early == squares(3)
  doAssert static(squares(4)[^1]) == 16

## `when nimvm` gives a routine another body for the compiler.

block two_bodies:
  proc stage(): string =
    when nimvm: result = "compiler"
    else: result = "program"
  const early = stage()
  doAssert early == "compiler"

## A `compileTime` variable lives as long as the compilation. A constant sees its value at that point.

var registered {.compileTime.}: seq[string]

static: registered.add "first"
const before = registered.len
static: registered.add "second"
const after = registered

doAssert before == 1
doAssert after == @["first", "second"]
