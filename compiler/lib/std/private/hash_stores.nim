## The two stores behind `tables` and `sets`, which share one interface.
##
## An entry is a tuple that starts with `code` and `key`. Both stores probe linearly in a power of two of slots, and
## size them as Nim does, so that an unordered collection is walked in the same order.

import std/hashes

type
  Scattered*[Entry] = object
    ## The entries are the slots. A free one has the code 0.
    entries*: seq[Entry]
    count: int
    firstUsed: int ## No entry lies before it.

  Ordered*[Entry] = object
    ## The entries lie in order, without gaps. A slot holds an entry's position plus one, or 0.
    entries*: seq[Entry]
    slots: seq[int]

proc codeOf*[A](key: A): Hash {.inline.} =
  mixin hash
  result = hash(key)
  if result == 0: result = 314159265

func slotsNeeded*(count: Natural): int =
  result = 4
  while result < count * 3 div 2 + 4: result *= 2

func rightSize*(count: Natural): int {.deprecated: "pass the count itself".} = count

func isCrowded(slots, count: int): bool {.inline.} = slots * 2 < count * 3 or slots - count < 4

func len*[Entry](store: Scattered[Entry]): int {.inline.} = store.count
func len*[Entry](store: Ordered[Entry]): int {.inline.} = store.entries.len
func hasSlots*[Entry](store: Scattered[Entry]): bool {.inline.} = store.entries.len > 0
func hasSlots*[Entry](store: Ordered[Entry]): bool {.inline.} = store.slots.len > 0

proc prepare*[Entry](store: var Scattered[Entry], capacity: Natural) =
  store = Scattered[Entry](entries: newSeq[Entry](slotsNeeded(capacity)))

proc prepare*[Entry](store: var Ordered[Entry], capacity: Natural) =
  store = Ordered[Entry](slots: newSeq[int](slotsNeeded(capacity)))

proc removeAll*[Entry](store: var Scattered[Entry]) =
  store = Scattered[Entry](entries: newSeq[Entry](store.entries.len))

proc removeAll*[Entry](store: var Ordered[Entry]) =
  store = Ordered[Entry](slots: newSeq[int](store.slots.len))

proc locate*[Entry, A](store: Scattered[Entry], key: A, code: Hash): int =
  ## The position of the entry for `key`, or -1.
  mixin `==`
  if store.count == 0: return -1
  let mask = store.entries.high
  result = code and mask
  while store.entries[result].code != 0:
    if store.entries[result].code == code and store.entries[result].key == key: return
    result = (result + 1) and mask
  result = -1

proc locate*[Entry, A](store: Ordered[Entry], key: A, code: Hash): int =
  mixin `==`
  if store.entries.len == 0: return -1
  let mask = store.slots.high
  var slot = code and mask
  while store.slots[slot] != 0:
    result = store.slots[slot] - 1
    if store.entries[result].code == code and store.entries[result].key == key: return
    slot = (slot + 1) and mask
  result = -1

proc freeSlot[Entry](entries: seq[Entry], code: Hash): int =
  result = code and entries.high
  while entries[result].code != 0: result = (result + 1) and entries.high

proc claim*[Entry](store: var Scattered[Entry], code: Hash, firstCapacity: int): int =
  ## The position of a new entry that has nothing but its code yet.
  if store.entries.len == 0: store.prepare(firstCapacity)
  elif isCrowded(store.entries.len, store.count):
    var old = newSeq[Entry](store.entries.len * 2)
    swap(old, store.entries)
    store.firstUsed = 0
    for position in 0 ..< old.len:
      if old[position].code != 0: swap(store.entries[freeSlot(store.entries, old[position].code)], old[position])
  result = freeSlot(store.entries, code)
  store.entries[result].code = code
  store.firstUsed = min(store.firstUsed, result)
  inc store.count

proc firstPosition*[Entry](store: var Scattered[Entry]): int =
  ## `store` must not be empty. It remembers the search, so that removing the first entry again and again is linear.
  while store.entries[store.firstUsed].code == 0: inc store.firstUsed
  store.firstUsed

proc link(slots: var seq[int], code: Hash, position: int) =
  var slot = code and slots.high
  while slots[slot] != 0: slot = (slot + 1) and slots.high
  slots[slot] = position + 1

proc relink*[Entry](store: var Ordered[Entry]) =
  ## Call it after moving entries.
  store.slots = newSeq[int](slotsNeeded(store.entries.len))
  for position in 0 ..< store.entries.len: link(store.slots, store.entries[position].code, position)

proc claim*[Entry](store: var Ordered[Entry], code: Hash, firstCapacity: int): int =
  if store.slots.len == 0: store.prepare(firstCapacity)
  elif isCrowded(store.slots.len, store.entries.len): store.relink()
  result = store.entries.len
  store.entries.setLen(result + 1)
  store.entries[result].code = code
  link(store.slots, code, result)

proc removeAt*[Entry](store: var Scattered[Entry], position: int) =
  ## Closes the gap with later entries of the same run, so that no marker is needed.
  let mask = store.entries.high
  var (gap, next) = (position, (position + 1) and mask)
  while store.entries[next].code != 0:
    let home = store.entries[next].code and mask
    if ((next - home) and mask) >= ((next - gap) and mask):
      swap(store.entries[gap], store.entries[next])
      gap = next
    next = (next + 1) and mask
  reset(store.entries[gap])
  dec store.count

proc removeAt*[Entry](store: var Ordered[Entry], position: int) =
  ## Takes linear time, as it does in Nim.
  store.entries.delete(position)
  store.relink()

iterator positions*[Store](store: Store, collection: static string): int =
  let count = store.len
  for position in 0 ..< store.entries.len:
    if store.entries[position].code != 0:
      yield position
      assert store.len == count, "the length of the " & collection & " changed while iterating over it"

proc failMissing*[A](key: A) {.noreturn.} =
  mixin `$`
  when compiles($key): raise newException(KeyError, "key not found: " & $key)
  else: raise newException(KeyError, "key not found")
