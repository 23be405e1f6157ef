discard """
description: '''
On c, a heap cell is destroyed with its last reference, and cycles are collected.
'''
targets: "c"
"""

import mtracked

type Link = ref object
  payload: Tracked
  next: Link
  callback: proc (): int

block counting:
  proc run() =
    var first = Link(payload: tracked(1))
    var second = first
    first = nil
    doAssert happened().len == 0
    second = nil
    doAssert happened() == ["destroy 1"]

  run()

## Counting alone never frees a cycle. The collector does, by itself now and then, or when it is asked to.

block cycle:
  proc run() =
    let ring = Link(payload: tracked(1))
    ring.next = Link(next: ring)

  run()
  GC_fullCollect()
  doAssert happened() == ["destroy 1"]

block cycle_through_closure:
  proc run() =
    let link = Link(payload: tracked(2))
    link.callback = proc (): int = link.payload.id
    doAssert link.callback() == 2

  run()
  GC_fullCollect()
  doAssert happened() == ["destroy 2"]

## A cycle that is still held from outside survives.

block live_cycle:
  proc run() =
    let ring = Link(payload: tracked(3))
    ring.next = Link(next: ring)
    GC_fullCollect()
    doAssert happened().len == 0
    doAssert ring.next.next.payload.id == 3

  run()
  GC_fullCollect()
  doAssert happened() == ["destroy 3"]

block steady_memory:
  proc run() =
    let ring = Link()
    ring.next = ring

  let before = getOccupiedMem()
  for round in 1 .. 50_000: run()
  doAssert getOccupiedMem() - before < 500_000
  GC_fullCollect()
  doAssert getOccupiedMem() <= before
