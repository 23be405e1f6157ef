# A program has one thread, so these need no special instructions, and every memory order is satisfied.

type
  AtomType* = SomeNumber | pointer | ptr | char | bool
  AtomMemModel* = distinct cint

const
  ATOMIC_RELAXED* = AtomMemModel(0)
  ATOMIC_CONSUME* = AtomMemModel(1)
  ATOMIC_ACQUIRE* = AtomMemModel(2)
  ATOMIC_RELEASE* = AtomMemModel(3)
  ATOMIC_ACQ_REL* = AtomMemModel(4)
  ATOMIC_SEQ_CST* = AtomMemModel(5)

proc atomicLoadN*[T: AtomType](p: ptr T, mem: AtomMemModel): T = p[]

proc atomicStoreN*[T: AtomType](p: ptr T, val: T, mem: AtomMemModel) =
  p[] = val

proc atomicExchangeN*[T: AtomType](p: ptr T, val: T, mem: AtomMemModel): T =
  result = p[]
  p[] = val

proc atomicFetchAdd*[T: AtomType](p: ptr T, val: T, mem: AtomMemModel): T = atomicExchangeN(p, p[] + val, mem)
proc atomicFetchSub*[T: AtomType](p: ptr T, val: T, mem: AtomMemModel): T = atomicExchangeN(p, p[] - val, mem)
proc atomicAddFetch*[T: AtomType](p: ptr T, val: T, mem: AtomMemModel): T = atomicFetchAdd(p, val, mem) + val
proc atomicSubFetch*[T: AtomType](p: ptr T, val: T, mem: AtomMemModel): T = atomicFetchSub(p, val, mem) - val

proc atomicInc*(memLoc: var int, x: int = 1): int {.discardable, inline.} =
  memLoc += x
  memLoc

proc atomicDec*(memLoc: var int, x: int = 1): int {.discardable, inline.} =
  memLoc -= x
  memLoc

proc cas*[T: bool | int | ptr](p: ptr T, oldValue, newValue: T): bool =
  result = p[] == oldValue
  if result: p[] = newValue

proc cpuRelax*() {.inline.} = discard

when compileOption("threads"):
  const noThreads = "the embedded compiler has no threads, so run with a full compiler: --nim:PATH"
  type
    Thread*[T] {.error: noThreads.} = object
    Channel*[T] {.error: noThreads.} = object
