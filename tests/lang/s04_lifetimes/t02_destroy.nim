discard """
description: '''
When `=destroy` is called, and in which order.
'''
labels: "nimskull"
"""

## Nim 1.6 calls no hooks on js. Here they run on every target.

import mtracked

## A variable is destroyed when its scope ends, the last defined first.

block scope_end:
  proc run() =
    let first = tracked(1)
    block:
      let inner = tracked(2)
    note "after block"
    let last = tracked(3)

  run()
  doAssert happened() == ["destroy 2", "after block", "destroy 3", "destroy 1"]

## Every way out of a scope counts, and only the variables that exist by then are destroyed.

block early_exits:
  proc run() =
    for round in 1 .. 3:
      let each = tracked(round)
      if round == 1: continue
      if round == 2: return
      let never = tracked(9)

  run()
  doAssert happened() == ["destroy 1", "destroy 2"]

block exception:
  proc fail(): Tracked =
    result = tracked(1)
    let local = tracked(2)
    raise newException(ValueError, "")

  try:
    let never = fail()
  except ValueError:
    note "handler"
  doAssert happened() == ["destroy 2", "destroy 1", "handler"]

## Assigning to a variable destroys the value that it held.

block overwriting:
  proc run() =
    var value = tracked(1)
    value = tracked(2)
    note "assigned"

  run()
  doAssert happened() == ["destroy 1", "assigned", "destroy 2"]

## A result that nobody keeps is destroyed too.

block temporary:
  proc run() =
    note $tracked(1).id
    discard tracked(2)

  run()
  doAssert happened() == ["1", "destroy 2", "destroy 1"]

## A `global` variable is set up once, before its module's own code, and lasts until the program ends.

proc setUp(): (string, int) =
  var calls {.global.}: int
  inc calls
  ("calls", calls)

block globals:
  proc status(): string =
    var (label {.global.}, calls {.global.}) = setUp()
    label.add "!"
    label & $calls

  doAssert status() == "calls!1"
  doAssert status() == "calls!!1"
