# `CountTable`. A missing key counts 0, and setting a count to 0 removes its key.

proc initCountTable*[A](initialSize = defaultInitialSize): CountTable[A] = result.store.prepare(initialSize)
proc len*[A](t: CountTable[A]): int {.inline.} = t.store.len
proc hasKey*[A](t: CountTable[A], key: A): bool = positionOf(t, key) >= 0
proc contains*[A](t: CountTable[A], key: A): bool = positionOf(t, key) >= 0

proc getOrDefault*[A](t: CountTable[A], key: A, default: int = 0): int =
  let position = positionOf(t, key)
  if position >= 0: t.store.entries[position].val else: default

proc `[]`*[A](t: CountTable[A], key: A): int = t.getOrDefault(key)

proc pop*[A](t: var CountTable[A], key: A, val: var int): bool =
  let position = positionOf(t, key)
  result = position >= 0
  if result:
    val = t.store.entries[position].val
    t.store.removeAt(position)
    t.ranking.setLen 0

proc del*[A](t: var CountTable[A], key: A) =
  var count = 0
  discard t.pop(key, count)

proc inc*[A](t: var CountTable[A], key: A, val = 1) =
  if val == 0: return
  let (position, isNew) = ensureKey(t, key)
  if isNew: t.ranking.setLen 0
  t.store.entries[position].val += val
  if t.store.entries[position].val == 0: t.del(key)

proc `[]=`*[A](t: var CountTable[A], key: A, val: int) =
  assert val >= 0
  t.inc(key, val - t[key])

proc toCountTable*[A](keys: openArray[A]): CountTable[A] =
  result.store.prepare(keys.len)
  for key in keys: result.inc(key)

proc clear*[A](t: var CountTable[A]) =
  t.store.removeAll()
  t.ranking.setLen 0

iterator rankedPositions[A](t: CountTable[A]): int =
  var rank = 0
  for position in t.store.positions("table"):
    yield (if t.ranking.len > 0: t.ranking[rank] else: position)
    rank += 1

iterator pairs*[A](t: CountTable[A]): (A, int) =
  for position in rankedPositions(t): yield (t.store.entries[position].key, t.store.entries[position].val)

iterator mpairs*[A](t: var CountTable[A]): (A, var int) =
  for position in rankedPositions(t): yield (t.store.entries[position].key, t.store.entries[position].val)

iterator keys*[A](t: CountTable[A]): lent A =
  for position in rankedPositions(t): yield t.store.entries[position].key

iterator values*[A](t: CountTable[A]): int =
  for position in rankedPositions(t): yield t.store.entries[position].val

iterator mvalues*[A](t: var CountTable[A]): var int =
  for position in rankedPositions(t): yield t.store.entries[position].val

proc sort*[A](t: var CountTable[A], order = SortOrder.Descending) =
  ## Orders the iterators by count, until a key is added or removed.
  var counts: seq[tuple[count, position: int]]
  for position in rankedPositions(t): counts.add (t.store.entries[position].val, position)
  sort(counts, proc (x, y: tuple[count, position: int]): int = cmp(x.count, y.count), order)
  t.ranking.setLen 0
  for entry in counts: t.ranking.add entry.position

proc extreme[A](t: CountTable[A], order: SortOrder): tuple[key: A, val: int] =
  assert t.len > 0, "counttable is empty"
  var best = -1
  for position in rankedPositions(t):
    if best < 0 or cmp(t.store.entries[position].val, t.store.entries[best].val) * order < 0: best = position
  (t.store.entries[best].key, t.store.entries[best].val)

proc smallest*[A](t: CountTable[A]): tuple[key: A, val: int] = extreme(t, Ascending)
proc largest*[A](t: CountTable[A]): tuple[key: A, val: int] = extreme(t, Descending)

proc merge*[A](s: var CountTable[A], t: CountTable[A]) =
  for key, count in t.pairs: s.inc(key, count)

proc `$`*[A](t: CountTable[A]): string = pairsText(t)

proc `==`*[A](s, t: CountTable[A]): bool =
  for key, count in s.pairs:
    if t[key] != count: return false
  s.len == t.len

proc newCountTable*[A](initialSize = defaultInitialSize): CountTableRef[A] =
  new(result)
  result.store.prepare(initialSize)

proc newCountTable*[A](keys: openArray[A]): CountTableRef[A] =
  new(result)
  result[] = toCountTable(keys)

proc len*[A](t: CountTableRef[A]): int {.inline.} = t.store.len
proc hasKey*[A](t: CountTableRef[A], key: A): bool = t[].hasKey(key)
proc contains*[A](t: CountTableRef[A], key: A): bool = t[].hasKey(key)
proc getOrDefault*[A](t: CountTableRef[A], key: A, default: int = 0): int = t[].getOrDefault(key, default)
proc `[]`*[A](t: CountTableRef[A], key: A): int = t[][key]
proc `[]=`*[A](t: CountTableRef[A], key: A, val: int) = t[][key] = val
proc inc*[A](t: CountTableRef[A], key: A, val = 1) = t[].inc(key, val)
proc pop*[A](t: CountTableRef[A], key: A, val: var int): bool = t[].pop(key, val)
proc del*[A](t: CountTableRef[A], key: A) = t[].del(key)
proc clear*[A](t: CountTableRef[A]) = t[].clear()
proc sort*[A](t: CountTableRef[A], order = SortOrder.Descending) = t[].sort(order)
proc smallest*[A](t: CountTableRef[A]): tuple[key: A, val: int] = t[].smallest
proc largest*[A](t: CountTableRef[A]): tuple[key: A, val: int] = t[].largest
proc merge*[A](s, t: CountTableRef[A]) = s[].merge(t[])
proc `$`*[A](t: CountTableRef[A]): string = pairsText(t[])
proc `==`*[A](s, t: CountTableRef[A]): bool = sameTarget(s, t)

iterator pairs*[A](t: CountTableRef[A]): (A, int) =
  for pair in t[].pairs: yield pair

iterator mpairs*[A](t: CountTableRef[A]): (A, var int) =
  for key, count in t[].mpairs: yield (key, count)

iterator keys*[A](t: CountTableRef[A]): A =
  for key in t[].keys: yield key

iterator values*[A](t: CountTableRef[A]): int =
  for count in t[].values: yield count

iterator mvalues*[A](t: CountTableRef[A]): var int =
  for count in t[].mvalues: yield count
