## Hash tables: `Table`, `OrderedTable`, which remembers the order of insertion, and `CountTable`.
##
## Each is a value, is ready for use when zeroed, and has a `…Ref` twin.

import std/[algorithm, hashes]
import std/private/hash_stores

export rightSize

type
  Entry[A, B] = tuple[code: Hash, key: A, val: B]

  Table*[A, B] = object
    store: Scattered[Entry[A, B]]
  TableRef*[A, B] = ref Table[A, B]

  OrderedTable*[A, B] = object
    store: Ordered[Entry[A, B]]
  OrderedTableRef*[A, B] = ref OrderedTable[A, B]

  CountTable*[A] = object
    store: Scattered[Entry[A, int]]
    ranking: seq[int] ## The positions as `sort` left them. Adding or removing a key empties it.
  CountTableRef*[A] = ref CountTable[A]

const defaultInitialSize* = 32

proc positionOf[T, A](t: T, key: A): int {.inline.} = t.store.locate(key, codeOf(key))

proc existingPosition[T, A](t: T, key: A): int =
  result = positionOf(t, key)
  if result < 0: failMissing(key)

proc addKey[T, A](t: var T, key: A, code: Hash): int =
  result = t.store.claim(code, defaultInitialSize)
  t.store.entries[result].key = key

proc ensureKey[T, A](t: var T, key: A): tuple[position: int, isNew: bool] =
  let code = codeOf(key)
  result.position = t.store.locate(key, code)
  if result.position < 0: result = (addKey(t, key, code), true)

proc pairsText[T](t: T): string =
  if t.len == 0: return "{:}"
  for key, value in t.pairs:
    result.add(if result.len == 0: "{" else: ", ")
    result.addQuoted key
    result.add ": "
    result.addQuoted value
  result.add '}'

template sameTarget(s, t: ref): bool =
  if s.isNil or t.isNil: s.isNil and t.isNil else: s[] == t[]

include "private/tables/maps"
include "private/tables/counts"
