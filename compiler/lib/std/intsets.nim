## `PackedSet[int]` under its older name.

import std/packedsets
export packedsets

type IntSet* = PackedSet[int]

proc initIntSet*(): IntSet = initPackedSet[int]()
proc toIntSet*(x: openArray[int]): IntSet = toPackedSet(x)
