## Locks and condition variables for a program's only thread.
##
## There is no other thread to wait for. So where Nim's would block for ever, these raise `DeadThreadDefect`.

type
  Lock* = object
    isHeld: bool
  Cond* = object

proc deadlock(cause: string) {.noreturn.} = raise newException(DeadThreadDefect, "deadlock: the only thread " & cause)

proc `$`*(lock: Lock): string = "()"
proc initLock*(lock: var Lock) = lock.isHeld = false
proc deinitLock*(lock: var Lock) = discard
proc release*(lock: var Lock) = lock.isHeld = false

proc tryAcquire*(lock: var Lock): bool =
  result = not lock.isHeld
  lock.isHeld = true

proc acquire*(lock: var Lock) =
  if not lock.tryAcquire(): deadlock "acquires a lock that it holds"

proc initCond*(cond: var Cond) = discard
proc deinitCond*(cond: var Cond) = discard
proc signal*(cond: var Cond) = discard
proc broadcast*(cond: var Cond) = discard
proc wait*(cond: var Cond, lock: var Lock) = deadlock "waits for a signal"

template withLock*(a: Lock, body: untyped) =
  acquire(a)
  {.locks: [a].}:
    try: body
    finally: release(a)
