# The bookkeeping around `raise`, `except` and `finally`. The middle end calls the `compilerproc`s.

var currentException {.threadvar.}: ref Exception

proc handledException(): var ref Exception {.magic: "CurrentException", noSideEffect.}
  ## `currentException`, which exists at compile time too and whose use is no side effect.

proc getCurrentException*(): ref Exception {.inline.} =
  handledException()

proc setCurrentException*(exc: ref Exception) {.inline.} =
  handledException() = exc

proc getCurrentExceptionMsg*(): string =
  if handledException().isNil: "" else: handledException().msg

proc enterHandler(exception: ref Exception): ref Exception {.compilerproc.} =
  ## Gives what `leaveHandler` takes. `exception` is nil in a `finally` that was entered without one.
  result = handledException()
  if not exception.isNil: handledException() = exception

proc leaveHandler(outer: var ref Exception) {.compilerproc.} =
  ## Calling it again goes back into the handler, which an iterator does when it is resumed.
  swap(handledException(), outer)

proc getStackTraceEntries*(): seq[StackTraceEntry] =
  for index in 0 ..< frameCount():
    result.add StackTraceEntry(procname: frameRoutine(index), line: frameLine(index), filename: frameFile(index))

proc getStackTraceEntries*(e: ref Exception): seq[StackTraceEntry] =
  e.trace

proc prepareRaise(exception: ref Exception, name, routine, file: cstring, line: int) {.compilerproc.} =
  ## The place of the `raise` stands in for the trace when there are no frames.
  if exception.name.isNil: exception.name = name
  if exception.trace.len == 0:
    exception.trace = getStackTraceEntries()
    if exception.trace.len == 0 and line > 0:
      exception.trace.add StackTraceEntry(procname: routine, line: line, filename: file)

proc `$`*(stackTraceEntries: seq[StackTraceEntry]): string {.overflowChecks: off, boundChecks: off.} =
  ## Every program has this for `panic`, so it must not bring the code of failed checks with it.
  for index in 0 ..< stackTraceEntries.len:
    let entry = stackTraceEntries[index]
    let start = result.len
    result.add $entry.filename & '(' & $entry.line & ") "
    while result.len - start < 25: result.add ' '
    result.add $entry.procname & '\n'

proc stackTraceAvailable*(): bool = frameCount() > 0

proc getStackTrace*(): string =
  if frameCount() == 0: "No stack traceback available\n"
  else: "Traceback (most recent call last)\n" & $getStackTraceEntries()

proc getStackTrace*(e: ref Exception): string =
  if e.isNil: "" else: $e.trace

proc writeStackTrace*() =
  writeStream(2, getStackTrace())

proc panic(exception: ref Exception) {.compilerproc, noreturn.} =
  ## Reports an exception that nothing may handle, and ends the program.
  writeStream(2, $exception.trace & "Error: unhandled exception: " & exception.msg & " [" & $exception.name & "]\n")
  exitProgram(1)
