proc `=destroy`*[T](x: var T) {.magic: "Destroy", noSideEffect.}
proc `=copy`*[T](dest: var T, src: T) {.magic: "Copy", noSideEffect.}
proc `=sink`*[T](x: var T, y: T) {.magic: "SinkInto", noSideEffect.}
proc `=trace`*[T](x: var T, env: pointer) {.magic: "Trace", noSideEffect.}

proc default*[T](t: typedesc[T]): T {.magic: "Default", noSideEffect.}
proc move*[T](x: var T): T {.magic: "Move", noSideEffect.}
proc wasMoved*[T](obj: var T) {.magic: "WasMoved", noSideEffect.}
proc reset*[T](obj: var T) {.magic: "Reset", noSideEffect.}
proc swap*[T](a, b: var T) {.magic: "Swap", noSideEffect.}

proc new*[T](a: var ref T) {.magic: "New", noSideEffect.}

proc unsafeNew*[T](a: var ref T, size: Natural) {.magic: "New", noSideEffect.}
  ## Like `new`, with room for `size` bytes.

proc new*(t: typedesc): auto =
  when t is ref:
    var created: t
  else:
    var created: ref t
  new(created)
  created

proc deepCopy*[T](x: var T, y: T) {.magic: "DeepCopy", noSideEffect.}
  ## Copies all that `y` refers to as well, and keeps sharing and cycles as they are.

proc deepCopy*[T](y: T): T =
  deepCopy(result, y)

proc shallowCopy*[T](x: var T, y: T) {.magic: "Copy", noSideEffect.}
  ## Every value has one owner, so this is an assignment.

proc shallow*(s: var string) = discard
proc shallow*[T](s: var seq[T]) = discard

template owned*(t: typedesc): typedesc = t
template unown*(x: typed): untyped = x

template disarm*(x: typed) =
  x = nil

proc finished*[T: proc | iterator](x: T): bool {.magic: "Finished", noSideEffect.}
proc rawProc*[T: proc | iterator](x: T): pointer {.magic: "RawProc", noSideEffect.}
proc rawEnv*[T: proc | iterator](x: T): pointer {.magic: "RawEnv", noSideEffect.}

proc GC_ref*[T](x: ref T) {.magic: "Retain", noSideEffect.}
proc GC_unref*[T](x: ref T) {.magic: "Release", noSideEffect.}

proc `=dispose`*[T](x: ref T) =
  ## Frees the cell behind a last reference, and leaves what it refers to alone. For `nodestroy` code.
  wasMoved(x[])
  GC_unref(x)

when hasRawMemory:
  proc collectCycles() {.importc: "nim_collect_cycles", nodecl.}
  proc pauseCollector(change: int) {.importc: "nim_pause_collector", nodecl.}
  proc occupiedMemory(): int {.importc: "nim_occupied_memory", nodecl.}
else:
  # The host collects garbage, and does not tell when or how much.
  proc collectCycles() = discard
  proc pauseCollector(change: int) = discard
  proc occupiedMemory(): int = -1

proc GC_fullCollect*() =
  when nimvm: discard
  else: collectCycles()

proc GC_disable*() =
  when nimvm: discard
  else: pauseCollector(1)

proc GC_enable*() =
  when nimvm: discard
  else: pauseCollector(-1)

proc GC_runOrc*() = GC_fullCollect()
proc GC_disableOrc*() = GC_disable()
proc GC_enableOrc*() = GC_enable()
proc GC_disableMarkAndSweep*() = GC_disable()
proc GC_enableMarkAndSweep*() = GC_enable()

proc getOccupiedMem*(): int = occupiedMemory()

proc getTotalMem*(): int =
  ## Freed memory goes back to the C library at once, so all that the program holds is occupied.
  occupiedMemory()

proc getFreeMem*(): int = 0

proc GC_getStatistics*(): string = "[GC] occupied memory: " & $getOccupiedMem() & "\n"
