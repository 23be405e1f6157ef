# `Table` and `OrderedTable`, which differ only in their store.

proc addressOfValue[T, A](t: var T, key: A): auto =
  let position = positionOf(t, key)
  if position < 0: nil else: addr t.store.entries[position].val

template defineMap(Map, initMap, toMap: untyped) {.dirty.} =
  proc initMap*[A, B](initialSize = defaultInitialSize): Map[A, B] = result.store.prepare(initialSize)
  proc len*[A, B](t: Map[A, B]): int {.inline.} = t.store.len
  proc hasKey*[A, B](t: Map[A, B], key: A): bool = positionOf(t, key) >= 0
  proc contains*[A, B](t: Map[A, B], key: A): bool = positionOf(t, key) >= 0
  proc `[]`*[A, B](t: Map[A, B], key: A): lent B = t.store.entries[existingPosition(t, key)].val
  proc `[]`*[A, B](t: var Map[A, B], key: A): var B = t.store.entries[existingPosition(t, key)].val

  proc `[]=`*[A, B](t: var Map[A, B], key: A, val: sink B) =
    let position = ensureKey(t, key).position
    t.store.entries[position].val = val

  proc toMap*[A, B](pairs: openArray[(A, B)]): Map[A, B] =
    result.store.prepare(pairs.len)
    for pair in pairs: result[pair[0]] = pair[1]

  proc getOrDefault*[A, B](t: Map[A, B], key: A): B =
    let position = positionOf(t, key)
    if position >= 0: result = t.store.entries[position].val

  proc getOrDefault*[A, B](t: Map[A, B], key: A, default: B): B =
    let position = positionOf(t, key)
    if position >= 0: t.store.entries[position].val else: default

  proc mgetOrPut*[A, B](t: var Map[A, B], key: A, val: B): var B =
    let (position, isNew) = ensureKey(t, key)
    if isNew: t.store.entries[position].val = val
    t.store.entries[position].val

  proc mgetOrPut*[A, B](t: var Map[A, B], key: A): var B =
    let position = ensureKey(t, key).position
    t.store.entries[position].val

  proc hasKeyOrPut*[A, B](t: var Map[A, B], key: A, val: B): bool =
    let (position, isNew) = ensureKey(t, key)
    if isNew: t.store.entries[position].val = val
    not isNew

  proc add*[A, B](t: var Map[A, B], key: A, val: sink B) {.deprecated: "it allows duplicate keys; use `[]=`".} =
    let position = addKey(t, key, codeOf(key))
    t.store.entries[position].val = val

  proc del*[A, B](t: var Map[A, B], key: A) =
    let position = positionOf(t, key)
    if position >= 0: t.store.removeAt(position)

  proc pop*[A, B](t: var Map[A, B], key: A, val: var B): bool =
    ## Removes `key`, and moves its value to `val`. False when it was missing.
    let position = positionOf(t, key)
    result = position >= 0
    if result:
      val = move(t.store.entries[position].val)
      t.store.removeAt(position)

  proc clear*[A, B](t: var Map[A, B]) = t.store.removeAll()

  iterator pairs*[A, B](t: Map[A, B]): (A, B) =
    for position in t.store.positions("table"): yield (t.store.entries[position].key, t.store.entries[position].val)

  iterator mpairs*[A, B](t: var Map[A, B]): (A, var B) =
    for position in t.store.positions("table"): yield (t.store.entries[position].key, t.store.entries[position].val)

  iterator keys*[A, B](t: Map[A, B]): lent A =
    for position in t.store.positions("table"): yield t.store.entries[position].key

  iterator values*[A, B](t: Map[A, B]): lent B =
    for position in t.store.positions("table"): yield t.store.entries[position].val

  iterator mvalues*[A, B](t: var Map[A, B]): var B =
    for position in t.store.positions("table"): yield t.store.entries[position].val

  proc `$`*[A, B](t: Map[A, B]): string = pairsText(t)

template defineMapRef(MapRef, newMap, toMap: untyped) {.dirty.} =
  proc newMap*[A, B](initialSize = defaultInitialSize): MapRef[A, B] =
    new(result)
    result.store.prepare(initialSize)

  proc newMap*[A, B](pairs: openArray[(A, B)]): MapRef[A, B] =
    new(result)
    result[] = toMap[A, B](pairs)

  proc len*[A, B](t: MapRef[A, B]): int {.inline.} = t.store.len
  proc hasKey*[A, B](t: MapRef[A, B], key: A): bool = t[].hasKey(key)
  proc contains*[A, B](t: MapRef[A, B], key: A): bool = t[].hasKey(key)
  proc `[]`*[A, B](t: MapRef[A, B], key: A): var B = t[][key]
  proc `[]=`*[A, B](t: MapRef[A, B], key: A, val: sink B) = t[][key] = val
  proc getOrDefault*[A, B](t: MapRef[A, B], key: A): B = t[].getOrDefault(key)
  proc getOrDefault*[A, B](t: MapRef[A, B], key: A, default: B): B = t[].getOrDefault(key, default)
  proc mgetOrPut*[A, B](t: MapRef[A, B], key: A, val: B): var B = t[].mgetOrPut(key, val)
  proc mgetOrPut*[A, B](t: MapRef[A, B], key: A): var B = t[].mgetOrPut(key)
  proc hasKeyOrPut*[A, B](t: MapRef[A, B], key: A, val: B): bool = t[].hasKeyOrPut(key, val)
  proc del*[A, B](t: MapRef[A, B], key: A) = t[].del(key)
  proc pop*[A, B](t: MapRef[A, B], key: A, val: var B): bool = t[].pop(key, val)
  proc clear*[A, B](t: MapRef[A, B]) = t[].clear()
  proc `$`*[A, B](t: MapRef[A, B]): string = pairsText(t[])
  proc `==`*[A, B](s, t: MapRef[A, B]): bool = sameTarget(s, t)

  proc add*[A, B](t: MapRef[A, B], key: A, val: sink B) {.deprecated: "it allows duplicate keys; use `[]=`".} =
    let position = addKey(t[], key, codeOf(key))
    t.store.entries[position].val = val

  iterator pairs*[A, B](t: MapRef[A, B]): (A, B) =
    for pair in t[].pairs: yield pair

  iterator mpairs*[A, B](t: MapRef[A, B]): (A, var B) =
    for key, value in t[].mpairs: yield (key, value)

  iterator keys*[A, B](t: MapRef[A, B]): lent A =
    for key in t[].keys: yield key

  iterator values*[A, B](t: MapRef[A, B]): lent B =
    for value in t[].values: yield value

  iterator mvalues*[A, B](t: MapRef[A, B]): var B =
    for value in t[].mvalues: yield value

defineMap(Table, initTable, toTable)
defineMap(OrderedTable, initOrderedTable, toOrderedTable)

proc `==`*[A, B](s, t: Table[A, B]): bool =
  for position in s.store.positions("table"):
    let other = positionOf(t, s.store.entries[position].key)
    if other < 0 or t.store.entries[other].val != s.store.entries[position].val: return false
  s.len == t.len

proc `==`*[A, B](s, t: OrderedTable[A, B]): bool =
  ## The order counts.
  s.store.entries == t.store.entries

defineMapRef(TableRef, newTable, toTable)
defineMapRef(OrderedTableRef, newOrderedTable, toOrderedTable)

proc take*[A, B](t: var Table[A, B], key: A, val: var B): bool = t.pop(key, val)
proc take*[A, B](t: TableRef[A, B], key: A, val: var B): bool = t.pop(key, val)

template withValue*[A, B](t: var Table[A, B], key: A, value, body1, body2: untyped) =
  ## Runs `body1` with `value` pointing at the value for `key`, or else `body2`.
  let found = addressOfValue(t, key)
  if found != nil:
    let value {.inject, used.} = found
    body1
  else:
    body2

template withValue*[A, B](t: var Table[A, B], key: A, value, body: untyped) =
  withValue(t, key, value, body, (discard))

iterator allValues*[A, B](t: Table[A, B], key: A): B {.deprecated: "tables with duplicate keys are deprecated".} =
  var position = positionOf(t, key)
  while position >= 0 and t.store.entries[position].code != 0:
    if t.store.entries[position].key == key: yield t.store.entries[position].val
    position = (position + 1) and t.store.entries.high

proc indexBy*[A, B, C](collection: A, index: proc (x: B): C): Table[C, B] {.effectsOf: index.} =
  for element in collection: result[index(element)] = element

proc newTableFrom*[A, B, C](collection: A, index: proc (x: B): C): TableRef[C, B] {.effectsOf: index.} =
  new(result)
  result[] = indexBy(collection, index)

proc sort*[A, B](t: var OrderedTable[A, B], cmp: proc (x, y: (A, B)): int, order = SortOrder.Ascending) {.
    effectsOf: cmp.} =
  var pairs: seq[(A, B)]
  for entry in mitems(t.store.entries): pairs.add (move(entry.key), move(entry.val))
  sort(pairs, cmp, order)
  for position, pair in mpairs(pairs): t.store.entries[position] = (codeOf(pair[0]), move(pair[0]), move(pair[1]))
  t.store.relink()

proc sort*[A, B](t: OrderedTableRef[A, B], cmp: proc (x, y: (A, B)): int, order = SortOrder.Ascending) {.
    effectsOf: cmp.} =
  sort(t[], cmp, order)
