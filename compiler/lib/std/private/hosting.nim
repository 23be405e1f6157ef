## What the modules that reach the outside world share. The VM asks its host, through routines that it finds by name.

const
  hasCLibrary* = not (defined(js) or defined(vm))
  hasJavaScript* = defined(js) and not defined(vm)
    ## A configuration script sees the symbols of its project, but runs on the VM.

template inVmOr*(inVm, native: untyped) =
  ## Runs `inVm` at compile time and on the vm target, where `native` is not even checked.
  when defined(vm):
    inVm
  else:
    when nimvm: inVm
    else: native

template withCLibraryOr*(native, portable: untyped) =
  ## Runs `portable` wherever there is neither raw memory nor a C library.
  when hasCLibrary: inVmOr(portable, native)
  else: portable

proc hostFileExists*(path: string): bool {.magic: "VmIntrinsic".}
proc hostDirExists*(path: string): bool {.magic: "VmIntrinsic".}
proc hostListDir*(path: string): seq[string] {.magic: "VmIntrinsic".}
proc hostCurrentDir*(): string {.magic: "VmIntrinsic".}
proc hostArguments*(): seq[string] {.magic: "VmIntrinsic".}
proc hostExistsEnv*(key: string): bool {.magic: "VmIntrinsic".}
proc hostGetEnv*(key: string): string {.magic: "VmIntrinsic".}
proc hostPutEnv*(key, value: string) {.magic: "VmIntrinsic".}
proc hostDelEnv*(key: string) {.magic: "VmIntrinsic".}
proc hostEnvKeys*(): seq[string] {.magic: "VmIntrinsic".}
proc hostEpochTime*(): float {.magic: "VmIntrinsic".}
proc hostCpuTime*(): float {.magic: "VmIntrinsic".}
proc hostMinutesWest*(milliseconds: float): float {.magic: "VmIntrinsic".}

when hasCLibrary:
  type
    CTime* {.importc: "time_t", header: "<time.h>".} = clong
    Timespec* {.importc: "struct timespec", header: "<time.h>".} = object
      tv_sec*: CTime
      tv_nsec*: clong

  var
    realTimeClock* {.importc: "CLOCK_REALTIME", header: "<time.h>".}: cint
    monotonicClock* {.importc: "CLOCK_MONOTONIC", header: "<time.h>".}: cint
    threadClock* {.importc: "CLOCK_THREAD_CPUTIME_ID", header: "<time.h>".}: cint

  proc clockGetTime(clock: cint, reading: ptr Timespec): cint {.importc: "clock_gettime", header: "<time.h>".}

  proc readClock*(clock: cint): Timespec =
    discard clockGetTime(clock, addr result)

# What follows spares `unittest` and `random` the cost of compiling `os` and `times`.

when hasJavaScript:
  proc jsArgumentCount(): int {.importjs: "(globalThis.process?.argv.length ?? 0)".}
  proc jsArgument(index: int): cstring {.importjs: "process.argv[#]".}
  proc jsGetEnv(key: cstring): cstring {.importjs: "(globalThis.process?.env[#] ?? '')".}
  proc jsSeconds(): float {.importjs: "((performance.timeOrigin + performance.now()) / 1000)".}
elif hasCLibrary:
  proc isatty(handle: cint): cint {.importc, header: "<unistd.h>".}
  proc cGetEnv*(key: cstring): cstring {.importc: "getenv", header: "<stdlib.h>".}

  var
    cmdCount {.importc.}: cint
    cmdLine {.importc.}: cstringArray

proc secondsSinceEpoch*(): float =
  inVmOr((result = hostEpochTime())):
    when hasJavaScript:
      result = jsSeconds()
    else:
      let now = readClock(realTimeClock)
      result = float(now.tv_sec) + float(now.tv_nsec) / 1e9

proc printsToTerminal*(): bool =
  withCLibraryOr((result = isatty(1) != 0), (result = false))

proc environmentValue*(key: string): string =
  inVmOr((result = hostGetEnv(key))):
    result = when hasJavaScript: $jsGetEnv(cstring(key)) else: $cGetEnv(cstring(key))

proc commandLine*(): seq[string] =
  ## The program comes first. It has no name on the VM, or in a browser.
  inVmOr((result = @[""] & hostArguments())):
    when hasJavaScript:
      for index in 1 ..< jsArgumentCount(): result.add $jsArgument(index)
      if result.len == 0: result.add ""
    else:
      for index in 0 ..< cmdCount: result.add $cmdLine[index]
