## Collections of trees that macros share across modules. Each is known by its name alone.

import std/macros

type
  CacheSeq* = distinct string
  CacheTable* = distinct string
  CacheCounter* = distinct string

proc cachedTree(key: string, initial: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## The one tree of that key in this compilation. The first call for a key makes it `initial`.

proc store(c: CacheCounter): NimNode = cachedTree("counter " & string(c), newIntLitNode(0))
proc store(s: CacheSeq): NimNode = cachedTree("seq " & string(s), newStmtList())
proc store(t: CacheTable): NimNode = cachedTree("table " & string(t), newNimNode(nnkTableConstr))

proc value*(c: CacheCounter): int = int(store(c).intVal)
proc inc*(c: CacheCounter, by = 1) = store(c).intVal = value(c) + by

proc len*(s: CacheSeq): int = store(s).len
proc `[]`*(s: CacheSeq, i: int): NimNode = store(s)[i]
proc `[]`*(s: CacheSeq, i: BackwardsIndex): NimNode = store(s)[i]
proc add*(s: CacheSeq, value: NimNode) = store(s).add value

iterator items*(s: CacheSeq): NimNode =
  for item in store(s): yield item

proc incl*(s: CacheSeq, value: NimNode) =
  ## Adds the tree unless an equal one is there.
  for item in s:
    if item == value: return
  s.add value

proc positionOf(t: CacheTable, key: string): int =
  ## The entries are sorted by key. This is where `key` is, or belongs.
  let entries = store(t)
  var beyond = entries.len
  while result < beyond:
    let middle = (result + beyond) div 2
    if entries[middle][0].strVal < key: result = middle + 1 else: beyond = middle

proc len*(t: CacheTable): int = store(t).len

proc hasKey*(t: CacheTable, key: string): bool =
  let position = positionOf(t, key)
  position < t.len and store(t)[position][0].strVal == key

proc contains*(t: CacheTable, key: string): bool = t.hasKey(key)

proc `[]`*(t: CacheTable, key: string): NimNode =
  if not t.hasKey(key): error("key does not exist: " & key)
  store(t)[positionOf(t, key)][1]

proc `[]=`*(t: CacheTable, key: string, value: NimNode) =
  ## A key is set once.
  if t.hasKey(key): error("key already exists: " & key)
  store(t).insert(positionOf(t, key), newColonExpr(newStrLitNode(key), value))

iterator pairs*(t: CacheTable): (string, NimNode) =
  for entry in store(t): yield (entry[0].strVal, entry[1])
