## Sets of any ordinal type, as a sparse array of bits.

import std/tables

type PackedSet*[A: Ordinal] = object
  words: OrderedTable[int, uint32] ## By the ordinal number without its low five bits. A word may be zero.
  count: int

template wordOf(key: untyped): int = ashr(ord(key), 5)
template bitOf(key: untyped): uint32 = 1'u32 shl (ord(key) and 31)

proc initPackedSet*[A](): PackedSet[A] = discard
proc len*[A](s: PackedSet[A]): int {.inline.} = s.count
proc card*[A](s: PackedSet[A]): int {.inline.} = s.count
proc isNil*[A](x: PackedSet[A]): bool = x.count == 0
proc contains*[A](s: PackedSet[A], key: A): bool = (s.words.getOrDefault(wordOf(key)) and bitOf(key)) != 0

iterator items*[A](s: PackedSet[A]): A =
  for index, word in tables.pairs(s.words):
    var (rest, ordinal) = (word, index * 32)
    while rest != 0:
      if (rest and 1) != 0: yield cast[A](ordinal)
      rest = rest shr 1
      ordinal = ordinal +% 1

proc flip[A](s: var PackedSet[A], key: A, change: int) =
  let word = addr s.words.mgetOrPut(wordOf(key), 0)
  word[] = word[] xor bitOf(key)
  s.count += change

proc containsOrIncl*[A](s: var PackedSet[A], key: A): bool =
  ## Includes the key, and tells whether it was there already.
  result = contains(s, key)
  if not result: flip(s, key, 1)

proc missingOrExcl*[A](s: var PackedSet[A], key: A): bool =
  ## Excludes the key, and tells whether it was missing already.
  result = not contains(s, key)
  if not result: flip(s, key, -1)

proc incl*[A](s: var PackedSet[A], key: A) = discard containsOrIncl(s, key)
proc excl*[A](s: var PackedSet[A], key: A) = discard missingOrExcl(s, key)

proc incl*[A](s: var PackedSet[A], other: PackedSet[A]) =
  for key in items(other): incl(s, key)

proc excl*[A](s: var PackedSet[A], other: PackedSet[A]) =
  for key in items(other): excl(s, key)

proc toPackedSet*[A](x: openArray[A]): PackedSet[A] =
  for key in x: incl(result, key)

proc clear*[A](result: var PackedSet[A]) = reset(result)
proc assign*[A](dest: var PackedSet[A], src: PackedSet[A]) = dest = src

proc union*[A](s1, s2: PackedSet[A]): PackedSet[A] =
  result = s1
  incl(result, s2)

proc difference*[A](s1, s2: PackedSet[A]): PackedSet[A] =
  for key in items(s1):
    if not contains(s2, key): incl(result, key)

proc intersection*[A](s1, s2: PackedSet[A]): PackedSet[A] =
  for key in items(s1):
    if contains(s2, key): incl(result, key)

proc symmetricDifference*[A](s1, s2: PackedSet[A]): PackedSet[A] = union(difference(s1, s2), difference(s2, s1))
proc `+`*[A](s1, s2: PackedSet[A]): PackedSet[A] = union(s1, s2)
proc `-`*[A](s1, s2: PackedSet[A]): PackedSet[A] = difference(s1, s2)
proc `*`*[A](s1, s2: PackedSet[A]): PackedSet[A] = intersection(s1, s2)

proc disjoint*[A](s1, s2: PackedSet[A]): bool =
  for index, word in tables.pairs(s1.words):
    if (word and s2.words.getOrDefault(index)) != 0: return false
  true

proc `<=`*[A](s1, s2: PackedSet[A]): bool =
  for index, word in tables.pairs(s1.words):
    if (word and s2.words.getOrDefault(index)) != word: return false
  true

proc `<`*[A](s1, s2: PackedSet[A]): bool = s1.count < s2.count and s1 <= s2
proc `==`*[A](s1, s2: PackedSet[A]): bool = s1.count == s2.count and s1 <= s2

proc `$`*[A](s: PackedSet[A]): string =
  result = "{"
  for key in items(s):
    if result.len > 1: result.add ", "
    result.add $key
  result.add '}'
