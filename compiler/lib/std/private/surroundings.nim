## The little that `unittest` and `random` ask of the outside world, without the cost of compiling `os` and `times`.

when defined(js):
  proc argumentCount(): int {.importjs: "(globalThis.process?.argv.length ?? 0)".}
  proc argument(index: int): cstring {.importjs: "process.argv[#]".}
  proc variable(name: cstring): cstring {.importjs: "(globalThis.process?.env[#] ?? '')".}

  proc secondsSinceEpoch*(): float {.importjs: "((performance.timeOrigin + performance.now()) / 1000)".}
  proc printsToTerminal*(): bool = false
  proc environmentValue*(name: string): string = $variable(cstring(name))

  proc programArguments*(): seq[string] =
    for index in 2 ..< argumentCount(): result.add $argument(index)
elif defined(vm):
  proc hostEpochTime(): float {.magic: "VmIntrinsic".}
  proc hostGetEnv(name: string): string {.magic: "VmIntrinsic".}
  proc hostArguments(): seq[string] {.magic: "VmIntrinsic".}

  proc secondsSinceEpoch*(): float = hostEpochTime()
  proc printsToTerminal*(): bool = false
  proc environmentValue*(name: string): string = hostGetEnv(name)
  proc programArguments*(): seq[string] = hostArguments()
else:
  type TimeValue {.importc: "struct timeval", header: "<sys/time.h>".} = object
    tv_sec, tv_usec: clong

  proc gettimeofday(time: ptr TimeValue, zone: pointer): cint {.importc, header: "<sys/time.h>".}
  proc isatty(handle: cint): cint {.importc, header: "<unistd.h>".}
  proc getenv(name: cstring): cstring {.importc, header: "<stdlib.h>".}

  var
    cmdCount {.importc.}: cint
    cmdLine {.importc.}: cstringArray

  proc secondsSinceEpoch*(): float =
    var now: TimeValue
    discard gettimeofday(addr now, nil)
    float(now.tv_sec) + float(now.tv_usec) / 1e6

  proc printsToTerminal*(): bool = isatty(1) != 0
  proc environmentValue*(name: string): string = $getenv(cstring(name))

  proc programArguments*(): seq[string] =
    for index in 1 ..< cmdCount: result.add $cmdLine[index]
