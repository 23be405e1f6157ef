discard """
description: '''
The last read of a variable moves its value. Every other read that needs ownership copies it.
'''
labels: "nimskull"
"""

import mtracked

proc consume(value: sink Tracked) = note "consume " & $value.id

block last_read:
  proc run() =
    let value = tracked(1)
    consume(value)
    note "after"

  run()
  doAssert happened() == ["consume 1", "destroy 1", "after"]

block earlier_read:
  proc run() =
    let value = tracked(1)
    consume(value)
    note "still " & $value.id

  run()
  doAssert happened() == ["copy 1", "consume 1", "destroy 1", "still 1", "destroy 1"]

## A read in a loop is followed by itself, unless the variable gets a new value in between.

block loops:
  proc run() =
    var value = tracked(1)
    for round in 1 .. 2: consume(value)
    for round in 2 .. 3:
      value = tracked(round)
      consume(value)

  run()
  doAssert happened() == [
    "copy 1", "consume 1", "destroy 1", "copy 1", "consume 1", "destroy 1",
    "destroy 1", "consume 2", "destroy 2", "consume 3", "destroy 3"]

## A value that is moved on only some paths is still destroyed exactly once.

block branches:
  proc run(gives: bool) =
    let value = tracked(1)
    if gives: consume(value)

  run(true)
  doAssert happened() == ["consume 1", "destroy 1"]
  run(false)
  doAssert happened() == ["destroy 1"]

## Fields are followed one by one.

block fields:
  proc run() =
    let pair = (left: tracked(1), right: tracked(2))
    consume(pair.left)
    note "right is " & $pair.right.id

  run()
  doAssert happened() == ["consume 1", "destroy 1", "right is 2", "destroy 2"]

## A handler that reads the variable counts as a later read.

block handlers:
  proc reject(value: sink Tracked) = raise newException(ValueError, "")

  proc run() =
    let value = tracked(1)
    try: reject(value)
    except ValueError: note "kept " & $value.id

  run()
  doAssert happened() == ["copy 1", "destroy 1", "kept 1", "destroy 1"]

## `move` takes the value from anywhere, and leaves the default behind.

block explicit:
  proc run() =
    var values = @[tracked(1)]
    consume(move values[0])
    doAssert values[0].id == 0

  run()
  doAssert happened() == ["consume 1", "destroy 1"]

## Converting plain bits to a type with hooks makes a new value. Nothing is copied.

block conversions:
  type Handle = distinct int

  proc `=copy`(target: var Handle, source: Handle) {.error.}
  proc `=destroy`(handle: var Handle) = note "close " & $int(handle)

  proc run(number: int) =
    let handle = Handle(number)

  run(3)
  doAssert happened() == ["close 3"]

## An element is moved when its whole container is not read again.

block elements:
  proc run(index: int) =
    let values = @[tracked(1), tracked(2)]
    consume(values[index])

  run(1)
  doAssert happened() == ["consume 2", "destroy 2", "destroy 1"]
