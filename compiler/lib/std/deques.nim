## A sequence that grows and shrinks at both ends in amortised constant time.

import std/private/listing

type Deque*[T] = object
  slots: seq[T] ## A ring, whose length is 0 or a power of two.
  first, count: int

const defaultInitialSize* = 4

template at(deq, index: untyped): untyped = deq.slots[(deq.first + index) and deq.slots.high]

proc reserve[T](deq: var Deque[T], wanted: int) =
  if wanted <= deq.slots.len: return
  var capacity = defaultInitialSize
  while capacity < wanted: capacity *= 2
  var grown = newSeq[T](capacity)
  for index in 0 ..< deq.count: grown[index] = move(deq.at(index))
  deq.slots = move(grown)
  deq.first = 0

proc checkFilled(count: int) =
  if count == 0: raise newException(IndexDefect, "Empty deque.")

proc checkIndex(index, count: int) =
  if index >= count: raise newException(IndexDefect, "Out of bounds: " & $index & " > " & $(count - 1))
  if index < 0: raise newException(IndexDefect, "Out of bounds: " & $index & " < 0")

proc initDeque*[T](initialSize: int = defaultInitialSize): Deque[T] = reserve(result, initialSize)
proc len*[T](deq: Deque[T]): int {.inline.} = deq.count

template checkedAt(deq, index: untyped): untyped =
  checkIndex(index, deq.count)
  deq.at(index)

proc `[]`*[T](deq: Deque[T], i: Natural): lent T = deq.checkedAt(i)
proc `[]`*[T](deq: var Deque[T], i: Natural): var T = deq.checkedAt(i)
proc `[]`*[T](deq: Deque[T], i: BackwardsIndex): lent T = deq.checkedAt(deq.count - int(i))
proc `[]`*[T](deq: var Deque[T], i: BackwardsIndex): var T = deq.checkedAt(deq.count - int(i))

proc `[]=`*[T](deq: var Deque[T], i: Natural, val: sink T) =
  checkIndex(i, deq.count)
  deq.at(i) = val

proc `[]=`*[T](deq: var Deque[T], i: BackwardsIndex, x: sink T) =
  checkIndex(deq.count - int(i), deq.count)
  deq.at(deq.count - int(i)) = x

template endAt(deq, index: untyped): untyped =
  checkFilled(deq.count)
  deq.at(index)

proc peekFirst*[T](deq: Deque[T]): lent T = deq.endAt(0)
proc peekFirst*[T](deq: var Deque[T]): var T = deq.endAt(0)
proc peekLast*[T](deq: Deque[T]): lent T = deq.endAt(deq.count - 1)
proc peekLast*[T](deq: var Deque[T]): var T = deq.endAt(deq.count - 1)

proc addFirst*[T](deq: var Deque[T], item: sink T) =
  reserve(deq, deq.count + 1)
  deq.first = (deq.first - 1) and deq.slots.high
  inc deq.count
  deq.at(0) = item

proc addLast*[T](deq: var Deque[T], item: sink T) =
  reserve(deq, deq.count + 1)
  deq.at(deq.count) = item
  inc deq.count

proc popFirst*[T](deq: var Deque[T]): T {.discardable.} =
  result = move(peekFirst(deq))
  deq.first = (deq.first + 1) and deq.slots.high
  dec deq.count

proc popLast*[T](deq: var Deque[T]): T {.discardable.} =
  result = move(peekLast(deq))
  dec deq.count

proc shrink*[T](deq: var Deque[T], fromFirst = 0, fromLast = 0) =
  ## Drops that many elements at each end, or all if there are fewer.
  for _ in 1 .. min(fromFirst, deq.count): popFirst(deq)
  for _ in 1 .. min(fromLast, deq.count): popLast(deq)

proc clear*[T](deq: var Deque[T]) = shrink(deq, deq.count)

proc toDeque*[T](x: openArray[T]): Deque[T] =
  reserve(result, x.len)
  for element in x: addLast(result, element)

iterator items*[T](deq: Deque[T]): lent T =
  for index in 0 ..< deq.count: yield deq.at(index)

iterator mitems*[T](deq: var Deque[T]): var T =
  for index in 0 ..< deq.count: yield deq.at(index)

iterator pairs*[T](deq: Deque[T]): tuple[key: int, val: T] =
  for index in 0 ..< deq.count: yield (index, deq.at(index))

proc contains*[T](deq: Deque[T], item: T): bool =
  for element in items(deq):
    if element == item: return true

proc `==`*[T](a, b: Deque[T]): bool =
  if a.count != b.count: return false
  for index in 0 ..< a.count:
    if a.at(index) != b.at(index): return false
  true

proc `$`*[T](deq: Deque[T]): string = listing(deq, '[', ']')
