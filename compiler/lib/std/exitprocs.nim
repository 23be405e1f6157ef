## The program's exit status, and routines to call when it ends.

proc getProgramResult*(): int =
  {.cast(gcsafe).}: programResult

proc setProgramResult*(a: int) =
  {.cast(gcsafe).}: programResult = a

when defined(vm):
  proc addExitProc*(cl: proc () {.closure.}) {.error: "addExitProc needs the c or js target".}
  proc addExitProc*(cl: proc () {.noconv.}) {.error: "addExitProc needs the c or js target".}
else:
  type ExitProc = ref object
    run: proc ()
    earlier: ExitProc

  when defined(js):
    var latest: ExitProc
    proc atExit(hook: proc () {.noconv.}) {.importjs: "process.prependListener('exit', #)".}
  else:
    # The list owns itself, since globals are destroyed before the C library calls its hooks.
    var latest {.cursor.}: ExitProc
    proc atExit(hook: proc () {.noconv.}) {.importc: "atexit", header: "<stdlib.h>".}

  proc runLatest() {.noconv.} =
    let entry = latest
    latest = entry.earlier
    entry.run()

  proc addExitProc*(cl: proc () {.closure.}) =
    ## The routine that was added last runs first.
    {.cast(gcsafe).}:
      let entry = ExitProc(run: cl, earlier: latest)
      when not defined(js): GC_ref(entry)
      latest = entry
      {.cast(raises: []), cast(tags: []).}: atExit(runLatest)

  proc addExitProc*(cl: proc () {.noconv.}) =
    addExitProc(proc () {.closure.} = cl())
