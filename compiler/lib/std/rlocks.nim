## Re-entrant locks for a program's only thread, which can therefore always have them.

type RLock* = object

proc initRLock*(lock: var RLock) = discard
proc deinitRLock*(lock: var RLock) = discard
proc acquire*(lock: var RLock) = discard
proc release*(lock: var RLock) = discard
proc tryAcquire*(lock: var RLock): bool = true

template withRLock*(lock: RLock, code: untyped) =
  acquire(lock)
  {.locks: [lock].}:
    try: code
    finally: release(lock)
