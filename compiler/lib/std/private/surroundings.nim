## The little that `unittest` and `random` ask of the outside world, without the cost of compiling `os` and `times`.

import std/private/hosting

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
  proc secondsSinceEpoch*(): float = hostEpochTime()
  proc printsToTerminal*(): bool = false
  proc environmentValue*(name: string): string = hostGetEnv(name)
  proc programArguments*(): seq[string] = hostArguments()
else:
  proc isatty(handle: cint): cint {.importc, header: "<unistd.h>".}
  proc getenv(name: cstring): cstring {.importc, header: "<stdlib.h>".}

  var
    cmdCount {.importc.}: cint
    cmdLine {.importc.}: cstringArray

  proc secondsSinceEpoch*(): float =
    let now = readClock(realTimeClock)
    float(now.tv_sec) + float(now.tv_nsec) / 1e9

  proc printsToTerminal*(): bool = isatty(1) != 0
  proc environmentValue*(name: string): string = $getenv(cstring(name))

  proc programArguments*(): seq[string] =
    for index in 1 ..< cmdCount: result.add $cmdLine[index]
