discard """
description: '''
`std/lists`.
'''
targets: "c js vm"
"""

import std/lists

proc anyCollection[C](empty: C) =
  var collection = empty
  collection.add 2
  collection.prepend 1
  collection.append 3
  for value in collection.mitems: value *= 10
  doAssert $collection == "[10, 20, 30]"
  doAssert 20 in collection and collection.find(5).isNil and collection.find(20).next.value == 30

proc anyList[L](start: L) =
  var (list, other) = (start.copy, start.copy)
  list.addMoved other
  doAssert $list == "[1, 2, 1, 2]" and other.head.isNil
  other.add 0
  list.prependMoved other
  list.add start
  list.prepend start
  doAssert $list == "[1, 2, 0, 1, 2, 1, 2, 1, 2]" and $start == "[1, 2]"
  for node in list.nodes:
    if node.value == 1: list.remove node
  other.add 9
  list.appendMoved other
  doAssert $list == "[2, 0, 2, 2, 2, 9]" and list.tail.value == 9

proc main() =
  anyCollection initSinglyLinkedList[int]()
  anyCollection initDoublyLinkedList[int]()
  anyCollection initSinglyLinkedRing[int]()
  anyCollection initDoublyLinkedRing[int]()
  anyList toSinglyLinkedList([1, 2])
  anyList toDoublyLinkedList([1, 2])

  var ring: DoublyLinkedRing[string]
  let (first, second) = (newDoublyLinkedNode("a"), newDoublyLinkedNode("b"))
  ring.add first
  ring.add second
  doAssert first.prev == second and second.next == first
  ring.remove first
  doAssert $ring == """["b"]"""
  ring.remove second
  doAssert ring.head.isNil

main()
