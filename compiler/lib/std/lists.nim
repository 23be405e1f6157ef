## Linked lists and rings. Their fields are public, so that nodes can be rearranged by hand.

import std/private/listing

type
  SinglyLinkedNodeObj*[T] = object
    next*: SinglyLinkedNode[T]
    value*: T
  SinglyLinkedNode*[T] = ref SinglyLinkedNodeObj[T]
  DoublyLinkedNodeObj*[T] = object
    next*: DoublyLinkedNode[T]
    prev* {.cursor.}: DoublyLinkedNode[T]
    value*: T
  DoublyLinkedNode*[T] = ref DoublyLinkedNodeObj[T]

  SinglyLinkedList*[T] = object
    head*: SinglyLinkedNode[T]
    tail* {.cursor.}: SinglyLinkedNode[T]
  DoublyLinkedList*[T] = object
    head*: DoublyLinkedNode[T]
    tail* {.cursor.}: DoublyLinkedNode[T]
  SinglyLinkedRing*[T] = object
    head*: SinglyLinkedNode[T]
    tail* {.cursor.}: SinglyLinkedNode[T]
  DoublyLinkedRing*[T] = object
    head*: DoublyLinkedNode[T]

  SomeLinkedList*[T] = SinglyLinkedList[T] | DoublyLinkedList[T]
  SomeLinkedRing*[T] = SinglyLinkedRing[T] | DoublyLinkedRing[T]
  SomeLinkedCollection*[T] = SomeLinkedList[T] | SomeLinkedRing[T]
  SomeLinkedNode*[T] = SinglyLinkedNode[T] | DoublyLinkedNode[T]

func initSinglyLinkedList*[T](): SinglyLinkedList[T] = discard
func initDoublyLinkedList*[T](): DoublyLinkedList[T] = discard
func initSinglyLinkedRing*[T](): SinglyLinkedRing[T] = discard
func initDoublyLinkedRing*[T](): DoublyLinkedRing[T] = discard
proc newSinglyLinkedNode*[T](value: T): SinglyLinkedNode[T] = SinglyLinkedNode[T](value: value)
proc newDoublyLinkedNode*[T](value: T): DoublyLinkedNode[T] = DoublyLinkedNode[T](value: value)

iterator nodes*[T](L: SomeLinkedCollection[T]): auto =
  ## The loop's body may remove the current node.
  let last = when L is DoublyLinkedRing: (if L.head.isNil: L.head else: L.head.prev) else: L.tail
  var node = L.head
  while not node.isNil:
    let next = node.next
    yield node
    if L is SomeLinkedRing and node == last: break
    node = next

template eachNode(L, node, action: untyped) =
  ## Unlike `nodes`, it sees what the action appends.
  var node = L.head
  while not node.isNil:
    action
    node = node.next
    if L is SomeLinkedRing and node == L.head: break

iterator items*[T](L: SomeLinkedCollection[T]): T =
  eachNode(L, node): yield node.value

iterator mitems*[T](L: var SomeLinkedCollection[T]): var T =
  eachNode(L, node): yield node.value

proc `$`*[T](L: SomeLinkedCollection[T]): string = listing(L, '[', ']')

proc find*[T](L: SomeLinkedCollection[T], value: T): auto =
  ## The first node that holds the value, or nil.
  for node in nodes(L):
    if node.value == value: return node

proc contains*[T](L: SomeLinkedCollection[T], value: T): bool = not find(L, value).isNil

proc attach[List, Node](L: var List, first, last: Node) =
  ## Puts a chain of nodes at the end of a list.
  when Node is DoublyLinkedNode: first.prev = L.tail
  if L.head.isNil: L.head = first else: L.tail.next = first
  L.tail = last

proc add*[T](L: var SinglyLinkedList[T], n: SinglyLinkedNode[T]) =
  n.next = nil
  attach(L, n, n)

proc add*[T](L: var DoublyLinkedList[T], n: DoublyLinkedNode[T]) =
  n.next = nil
  attach(L, n, n)

proc prepend*[T](L: var SinglyLinkedList[T], n: SinglyLinkedNode[T]) =
  if L.head.isNil: L.tail = n
  n.next = L.head
  L.head = n

proc prepend*[T](L: var DoublyLinkedList[T], n: DoublyLinkedNode[T]) =
  if L.head.isNil: L.tail = n else: L.head.prev = n
  n.prev = nil
  n.next = L.head
  L.head = n

proc add*[T](L: var SinglyLinkedRing[T], n: SinglyLinkedNode[T]) =
  attach(L, n, n)
  n.next = L.head

proc prepend*[T](L: var SinglyLinkedRing[T], n: SinglyLinkedNode[T]) =
  let last = if L.head.isNil: n else: L.tail
  L.add n
  L.head = n
  L.tail = last

proc add*[T](L: var DoublyLinkedRing[T], n: DoublyLinkedNode[T]) =
  let last = if L.head.isNil: n else: L.head.prev
  if L.head.isNil: L.head = n
  n.next = L.head
  n.prev = last
  last.next = n
  L.head.prev = n

proc prepend*[T](L: var DoublyLinkedRing[T], n: DoublyLinkedNode[T]) =
  L.add n
  L.head = n

proc add*[T](L: var SinglyLinkedList[T], value: T) = L.add newSinglyLinkedNode(value)
proc add*[T](L: var DoublyLinkedList[T], value: T) = L.add newDoublyLinkedNode(value)
proc add*[T](L: var SinglyLinkedRing[T], value: T) = L.add newSinglyLinkedNode(value)
proc add*[T](L: var DoublyLinkedRing[T], value: T) = L.add newDoublyLinkedNode(value)
proc prepend*[T](L: var SinglyLinkedList[T], value: T) = L.prepend newSinglyLinkedNode(value)
proc prepend*[T](L: var DoublyLinkedList[T], value: T) = L.prepend newDoublyLinkedNode(value)
proc prepend*[T](L: var SinglyLinkedRing[T], value: T) = L.prepend newSinglyLinkedNode(value)
proc prepend*[T](L: var DoublyLinkedRing[T], value: T) = L.prepend newDoublyLinkedNode(value)

proc toSinglyLinkedList*[T](elems: openArray[T]): SinglyLinkedList[T] =
  for element in elems: result.add element

proc toDoublyLinkedList*[T](elems: openArray[T]): DoublyLinkedList[T] =
  for element in elems: result.add element

proc copy*[List: SomeLinkedList](a: List): List =
  ## New nodes with the same values.
  for element in items(a): result.add element

proc addMoved*[List: SomeLinkedList](a, b: var List) =
  ## Takes the nodes of `b` in constant time, and leaves it empty. Adding a list to itself makes a cycle.
  let (first, last) = (b.head, b.tail)
  if first.isNil: return
  let isSelf = first == a.head
  attach(a, first, last)
  if not isSelf: reset(b)

proc prependMoved*[List: SomeLinkedList](a, b: var List) =
  addMoved(b, a)
  swap(a, b)

proc add*[List: SomeLinkedList](a: var List, b: List) =
  var copied = copy(b)
  addMoved(a, copied)

proc prepend*[List: SomeLinkedList](a: var List, b: List) =
  var copied = copy(b)
  prependMoved(a, copied)

proc append*[T](a: var (SinglyLinkedList[T] | SinglyLinkedRing[T]), b: SinglyLinkedList[T] | SinglyLinkedNode[T] | T) =
  a.add b

proc append*[T](a: var (DoublyLinkedList[T] | DoublyLinkedRing[T]), b: DoublyLinkedList[T] | DoublyLinkedNode[T] | T) =
  a.add b

proc appendMoved*[List: SomeLinkedList](a, b: var List) = addMoved(a, b)

proc remove*[T](L: var SinglyLinkedList[T], n: SinglyLinkedNode[T]): bool {.discardable.} =
  ## Takes linear time. False when the node is not in the list.
  let removed = n
  if removed.isNil or L.head.isNil: return false
  var before: SinglyLinkedNode[T]
  if removed == L.head:
    # A list that was added to itself stays a cycle.
    if L.tail.next == removed: L.tail.next = removed.next
    L.head = removed.next
  else:
    before = L.head
    while before.next != removed:
      if before == L.tail or before.next.isNil: return false
      before = before.next
    before.next = removed.next
  if L.tail == removed: L.tail = before
  true

proc remove*[T](L: var DoublyLinkedList[T], n: DoublyLinkedNode[T]) =
  ## The node must be in the list.
  let (removed, before, after) = (n, n.prev, n.next)
  if not after.isNil: after.prev = before
  if not before.isNil: before.next = after
  if L.tail == removed: L.tail = before
  if L.head == removed: L.head = after

proc remove*[T](L: var DoublyLinkedRing[T], n: DoublyLinkedNode[T]) =
  ## The node must be in the ring.
  let (removed, before, after) = (n, n.prev, n.next)
  after.prev = before
  before.next = after
  if L.head == removed: L.head = if after == removed: nil else: after
