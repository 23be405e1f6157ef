# Memory that the program manages itself. There is one heap, so the `Shared` routines are the same as the others.

proc alloc*(size: Natural): pointer {.importc: "nim_alloc", nodecl.}
proc alloc0*(size: Natural): pointer {.importc: "nim_alloc", nodecl.}
proc realloc*(p: pointer, newSize: Natural): pointer {.importc: "nim_realloc", nodecl.}
proc realloc0*(p: pointer, oldSize, newSize: Natural): pointer {.importc: "nim_realloc0", nodecl.}
proc dealloc*(p: pointer) {.importc: "nim_dealloc", nodecl.}

proc allocShared*(size: Natural): pointer {.importc: "nim_alloc", nodecl.}
proc allocShared0*(size: Natural): pointer {.importc: "nim_alloc", nodecl.}
proc reallocShared*(p: pointer, newSize: Natural): pointer {.importc: "nim_realloc", nodecl.}
proc reallocShared0*(p: pointer, oldSize, newSize: Natural): pointer {.importc: "nim_realloc0", nodecl.}
proc deallocShared*(p: pointer) {.importc: "nim_dealloc", nodecl.}

proc zeroMem*(p: pointer, size: Natural) {.importc: "nim_zero", nodecl, noSideEffect.}
proc copyMem*(dest, source: pointer, size: Natural) {.importc: "nim_move", nodecl, noSideEffect.}
proc moveMem*(dest, source: pointer, size: Natural) {.importc: "nim_move", nodecl, noSideEffect.}
proc cmpMem*(a, b: pointer, size: Natural): int {.importc: "nim_compare", nodecl, noSideEffect.}
proc equalMem*(a, b: pointer, size: Natural): bool {.inline.} = cmpMem(a, b, size) == 0

proc create*(T: typedesc, size = 1.Positive): ptr T {.inline.} = cast[ptr T](alloc0(sizeof(T) * size))
proc createU*(T: typedesc, size = 1.Positive): ptr T {.inline.} = cast[ptr T](alloc(sizeof(T) * size))
proc resize*[T](p: ptr T, newSize: Natural): ptr T {.inline.} = cast[ptr T](realloc(p, sizeof(T) * newSize))
proc createShared*(T: typedesc, size = 1.Positive): ptr T {.inline.} = create(T, size)
proc createSharedU*(T: typedesc, size = 1.Positive): ptr T {.inline.} = createU(T, size)
proc resizeShared*[T](p: ptr T, newSize: Natural): ptr T {.inline.} = resize(p, newSize)
proc freeShared*[T](p: ptr T) {.inline.} = dealloc(p)

proc getMaxMem*(): int {.importc: "nim_peak_memory", nodecl.}
  ## The most that was ever occupied.

type AllocStats* = object
  allocCount: int
  deallocCount: int

proc allocationCount(): int {.importc: "nim_allocation_count", nodecl.}
proc deallocationCount(): int {.importc: "nim_deallocation_count", nodecl.}

proc getAllocStats*(): AllocStats =
  ## Zero unless `nimAllocStats` is defined.
  when defined(nimAllocStats):
    result = AllocStats(allocCount: allocationCount(), deallocCount: deallocationCount())

proc `-`*(a, b: AllocStats): AllocStats =
  AllocStats(allocCount: a.allocCount - b.allocCount, deallocCount: a.deallocCount - b.deallocCount)

template dumpAllocstats*(code: untyped) =
  let before = getAllocStats()
  code
  echo $(getAllocStats() - before)

proc cstringArrayToSeq*(a: cstringArray, len: Natural): seq[string] =
  for index in 0 ..< len: result.add $a[index]

proc cstringArrayToSeq*(a: cstringArray): seq[string] =
  ## `a` ends with a nil.
  while not a[result.len].isNil: result.add $a[result.len]

proc allocCStringArray*(a: openArray[string]): cstringArray =
  ## Ends the array with a nil. Free it with `deallocCStringArray`.
  result = cast[cstringArray](alloc0((a.len + 1) * sizeof(cstring)))
  for index in 0 ..< a.len:
    let text = alloc0(a[index].len + 1)
    copyMem(text, cstring(a[index]), a[index].len)
    result[index] = cast[cstring](text)

proc deallocCStringArray*(a: cstringArray) =
  var index = 0
  while not a[index].isNil:
    dealloc(a[index])
    inc index
  dealloc(a)
