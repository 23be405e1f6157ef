discard """
description: '''
`std/deques` and `std/heapqueue`.
'''
targets: "c js vm"
"""

import std/[deques, heapqueue]

proc ends() =
  var queue = initDeque[int]()
  for number in 1 .. 5:
    queue.addLast number
    queue.addFirst(-number)
  doAssert $queue == "[-5, -4, -3, -2, -1, 1, 2, 3, 4, 5]"
  doAssert (queue.popFirst(), queue.popLast(), queue.len) == (-5, 5, 8)
  queue.shrink(fromFirst = 3, fromLast = 2)
  queue[0] = 7
  queue[^1] = 9
  queue.peekFirst += 1
  for value in queue.mitems: value *= 2
  let fixed = queue
  doAssert [fixed.peekFirst, fixed[1], queue[^2], fixed.peekLast] == [16, 2, 2, 18] and 18 in fixed
  for index, value in toDeque([0, 1, 2]): doAssert index == value
  doAssertRaises(IndexDefect): discard queue[3]
  queue.clear()
  doAssertRaises(IndexDefect): queue.popFirst()

proc priorities() =
  var heap = initHeapQueue[int]()
  for step in 0 ..< 50: heap.push(step * 37 mod 50)
  heap.del heap.find(20)
  for expected in 0 ..< 50:
    if expected != 20: doAssert heap.pop() == expected
  heap = toHeapQueue([5, 3, 8])
  doAssert heap.pushpop(1) == 1 and heap.replace(1) == 3 and heap.pushpop(6) == 1
  doAssert heap[0] == 5 and $heap == "[5, 6, 8]"
  heap.clear()
  doAssert heap.len == 0

static: priorities()
ends()
priorities()
