## A priority queue that hands out its smallest element first. Elements need only `<`.

import std/private/listing

type HeapQueue*[T] = object
  elements: seq[T] ## A binary heap: none is smaller than the one at `(index - 1) div 2`.

proc initHeapQueue*[T](): HeapQueue[T] = discard
proc len*[T](heap: HeapQueue[T]): int {.inline.} = heap.elements.len

proc `[]`*[T](heap: HeapQueue[T], i: Natural): lent T =
  ## Index 0 is the smallest. The others are in no useful order.
  heap.elements[i]

proc rise[T](elements: var seq[T], start: int, top = 0) =
  var index = start
  while index > top and elements[index] < elements[(index - 1) div 2]:
    swap(elements[index], elements[(index - 1) div 2])
    index = (index - 1) div 2

proc settle[T](elements: var seq[T], start: int, top = 0) =
  ## Most elements belong near the leaves, so going all the way down and back up saves comparisons.
  var index = start
  while 2 * index + 1 < elements.len:
    var child = 2 * index + 1
    if child < elements.high and not (elements[child] < elements[child + 1]): inc child
    swap(elements[index], elements[child])
    index = child
  rise(elements, index, top)

proc push*[T](heap: var HeapQueue[T], item: sink T) =
  heap.elements.add item
  rise(heap.elements, heap.elements.high)

proc toHeapQueue*[T](x: openArray[T]): HeapQueue[T] =
  ## Takes linear time.
  result.elements = @x
  for index in countdown(x.len div 2 - 1, 0): settle(result.elements, index, top = index)

proc del*[T](heap: var HeapQueue[T], index: Natural) =
  heap.elements.del index
  if index < heap.elements.len: settle(heap.elements, index)

proc pop*[T](heap: var HeapQueue[T]): T =
  result = move(heap.elements[0])
  del(heap, 0)

proc replace*[T](heap: var HeapQueue[T], item: sink T): T =
  ## A pop and then a push.
  result = move(heap.elements[0])
  heap.elements[0] = item
  settle(heap.elements, 0)

proc pushpop*[T](heap: var HeapQueue[T], item: sink T): T =
  ## A push and then a pop.
  if heap.elements.len > 0 and heap.elements[0] < item: replace(heap, item) else: item

proc find*[T](heap: HeapQueue[T], x: T): int = heap.elements.find(x)
proc clear*[T](heap: var HeapQueue[T]) = heap.elements.setLen 0
proc `$`*[T](heap: HeapQueue[T]): string = listing(heap.elements, '[', ']')
