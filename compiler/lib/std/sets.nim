## Hash sets: `HashSet`, and `OrderedSet`, which remembers the order of insertion. Both are ready for use when zeroed.

import std/hashes
import std/private/hash_stores

export rightSize

type
  Member[A] = tuple[code: Hash, key: A]

  HashSet*[A] = object
    store: Scattered[Member[A]]

  OrderedSet*[A] = object
    store: Ordered[Member[A]]

  SomeSet*[A] = HashSet[A] | OrderedSet[A]

const defaultInitialSize* = 64

template defineSet(Set, initSet, toSet: untyped) {.dirty.} =
  proc init*[A](s: var Set[A], initialSize = defaultInitialSize) = s.store.prepare(initialSize)
  proc initSet*[A](initialSize = defaultInitialSize): Set[A] = result.init(initialSize)
  proc len*[A](s: Set[A]): int {.inline.} = s.store.len
  proc card*[A](s: Set[A]): int {.inline.} = s.store.len
  proc contains*[A](s: Set[A], key: A): bool = s.store.locate(key, codeOf(key)) >= 0
  proc clear*[A](s: var Set[A]) = s.store.removeAll()

  proc containsOrIncl*[A](s: var Set[A], key: A): bool =
    ## Includes `key`, and tells whether it was there before.
    let code = codeOf(key)
    result = s.store.locate(key, code) >= 0
    if not result:
      let position = s.store.claim(code, defaultInitialSize)
      s.store.entries[position].key = key

  proc missingOrExcl*[A](s: var Set[A], key: A): bool =
    ## Excludes `key`, and tells whether it was missing before.
    let position = s.store.locate(key, codeOf(key))
    result = position < 0
    if not result: s.store.removeAt(position)

  proc incl*[A](s: var Set[A], key: A) = discard s.containsOrIncl(key)
  proc excl*[A](s: var Set[A], key: A) = discard s.missingOrExcl(key)

  proc toSet*[A](keys: openArray[A]): Set[A] =
    result.init(keys.len)
    for key in keys: result.incl key

  iterator items*[A](s: Set[A]): A =
    for position in s.store.positions(astToStr(Set)): yield s.store.entries[position].key

  proc incl*[A](s: var HashSet[A], other: Set[A]) =
    for key in other.items: s.incl key

  proc `$`*[A](s: Set[A]): string =
    result = "{"
    for key in s.items:
      if result.len > 1: result.add ", "
      result.addQuoted key
    result.add '}'

defineSet(HashSet, initHashSet, toHashSet)
defineSet(OrderedSet, initOrderedSet, toOrderedSet)

proc initSet*[A](initialSize = defaultInitialSize): HashSet[A] {.deprecated: "use `initHashSet`".} =
  initHashSet[A](initialSize)

proc toSet*[A](keys: openArray[A]): HashSet[A] {.deprecated: "use `toHashSet`".} = toHashSet(keys)
proc isValid*[A](s: HashSet[A]): bool {.deprecated: "sets are initialized by default".} = s.store.hasSlots

proc `[]`*[A](s: var HashSet[A], key: A): var A =
  ## The stored element that equals `key`.
  let position = s.store.locate(key, codeOf(key))
  if position < 0: failMissing(key)
  s.store.entries[position].key

proc excl*[A](s: var HashSet[A], other: HashSet[A]) =
  for key in other.items: s.excl key

proc pop*[A](s: var HashSet[A]): A =
  ## Removes some element.
  if s.len == 0: raise newException(KeyError, "set is empty")
  let position = s.store.firstPosition
  result = move(s.store.entries[position].key)
  s.store.removeAt(position)

proc union*[A](s1, s2: HashSet[A]): HashSet[A] =
  result = s1
  result.incl s2

proc intersection*[A](s1, s2: HashSet[A]): HashSet[A] =
  if s2.len < s1.len: return intersection(s2, s1)
  for key in s1.items:
    if key in s2: result.incl key

proc difference*[A](s1, s2: HashSet[A]): HashSet[A] =
  for key in s1.items:
    if key notin s2: result.incl key

proc symmetricDifference*[A](s1, s2: HashSet[A]): HashSet[A] =
  result = s1
  for key in s2.items:
    if result.containsOrIncl(key): result.excl key

proc `+`*[A](s1, s2: HashSet[A]): HashSet[A] = union(s1, s2)
proc `*`*[A](s1, s2: HashSet[A]): HashSet[A] = intersection(s1, s2)
proc `-`*[A](s1, s2: HashSet[A]): HashSet[A] = difference(s1, s2)
proc `-+-`*[A](s1, s2: HashSet[A]): HashSet[A] = symmetricDifference(s1, s2)

proc disjoint*[A](s1, s2: HashSet[A]): bool =
  for key in s1.items:
    if key in s2: return false
  true

proc `<=`*[A](s, t: HashSet[A]): bool =
  for key in s.items:
    if key notin t: return false
  true

proc `<`*[A](s, t: HashSet[A]): bool = s.len < t.len and s <= t
proc `==`*[A](s, t: HashSet[A]): bool = s.len == t.len and s <= t

proc `==`*[A](s, t: OrderedSet[A]): bool =
  ## The order counts.
  s.store.entries == t.store.entries

proc map*[A, B](data: HashSet[A], op: proc (x: A): B {.closure.}): HashSet[B] {.effectsOf: op.} =
  for key in data.items: result.incl op(key)

proc hash*[A](s: HashSet[A]): Hash =
  for member in s.store.entries: result = result xor member.code
  result = !$result

proc hash*[A](s: OrderedSet[A]): Hash =
  for member in s.store.entries: result = result !& member.code
  result = !$result

iterator pairs*[A](s: OrderedSet[A]): tuple[a: int, b: A] =
  for position in s.store.positions("OrderedSet"): yield (position, s.store.entries[position].key)
