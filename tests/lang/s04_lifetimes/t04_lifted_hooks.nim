discard """
description: '''
A type without hooks of its own gets those of its parts.
'''
labels: "nimskull"
"""

import mtracked

proc touch[T](value: var T) = discard

block containers:
  type Holder = object
    single: Tracked
    pair: (int, Tracked)
    many: seq[Tracked]

  proc run() =
    var original = Holder(single: tracked(1), pair: (0, tracked(2)), many: @[tracked(3)])
    var copy = original
    doAssert happened() == ["copy 1", "copy 2", "copy 3"]
    touch(copy)
    touch(original)

  run()
  doAssert happened() == ["destroy 1", "destroy 2", "destroy 3", "destroy 1", "destroy 2", "destroy 3"]

## A seq destroys the elements that it drops.

block shrinking:
  proc run() =
    var values = @[tracked(1), tracked(2), tracked(3)]
    values.setLen(2)
    doAssert happened() == ["destroy 3"]
    values.delete(0)
    doAssert happened() == ["destroy 1"]

  run()
  doAssert happened() == ["destroy 2"]

## Only the active branch of a variant is touched. Entering another destroys the old one's fields, and zeroes its own.

block variants:
  type Either = object
    case isLeft: bool
    of true: left: Tracked
    of false: number: int

  proc run() =
    var either = Either(isLeft: true, left: tracked(1))
    either.isLeft = true
    doAssert happened().len == 0
    either.isLeft = false
    doAssert happened() == ["destroy 1"]
    doAssert either.number == 0
    either.number = 7

  run()
  doAssert happened().len == 0

## A `cursor` shares a value without owning it.

block cursors:
  type Glance = object
    seen {.cursor.}: Tracked

  proc run() =
    let owner = tracked(1)
    let glance = Glance(seen: owner)
    var again {.cursor.} = glance.seen
    doAssert again.id == owner.id

  run()
  doAssert happened() == ["destroy 1"]

## A value that is built from the parts of an assignment's target is copied whole, before any of them is destroyed.

block reordering:
  proc first[T](items: openArray[T]): lent T = items[0]

  proc run() =
    var pair = (tracked(1), tracked(2))
    pair = ((pair[1], pair[0]), 0)[0]
    doAssert happened() == ["copy 2", "copy 1", "destroy 1", "destroy 2"]
    pair = first([(pair[1], pair[0])])
    doAssert happened() == ["copy 1", "copy 2", "destroy 2", "destroy 1"]

  discard happened()
  run()
