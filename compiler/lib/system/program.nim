type Endianness* = enum
  littleEndian, bigEndian

const
  NimMajor* = 1
  NimMinor* = 6
  NimPatch* = 0
  NimVersion* = "1.6.0"
    ## The version of Nim that NimSkull's dialect set out from.

  QuitSuccess* = 0
  QuitFailure* = 1

  cpuEndian* = when defined(bigEndian): bigEndian else: littleEndian
  appType* = when defined(library): "lib" else: "console"
  machineOS =
    when defined(windows): "windows"
    elif defined(macosx): "macosx"
    elif defined(freebsd): "freebsd"
    else: "linux"
  machineCPU =
    when defined(arm64): "arm64"
    elif defined(i386): "i386"
    else: "amd64"
  hostOS* = when defined(js): "js" else: machineOS
  hostCPU* = when defined(js): "js" else: machineCPU

var programResult* {.compilerproc.}: int
  ## The exit status of a program that runs to its end.

proc echo*(x: varargs[typed, `$`]) {.magic: "Echo", tags: [WriteIOEffect], gcsafe, sideEffect.}

proc debugEcho*(x: varargs[typed, `$`]) {.magic: "Echo", tags: [], raises: [], noSideEffect.}
  ## An `echo` that effect tracking overlooks.

proc quit*(errorcode: int = QuitSuccess) {.noreturn.} =
  exitProgram(errorcode)

proc quit*(errormsg: string, errorcode = QuitFailure) {.noreturn.} =
  writeStream(2, errormsg & "\n")
  exitProgram(errorcode)

when hasRawMemory:
  proc addQuitProc*(quitProc: proc () {.noconv.}) {.importc: "atexit", header: "<stdlib.h>".}

  proc onInterrupt(hook: proc () {.noconv.}) {.importc: "nim_on_interrupt", nodecl.}
  proc setControlCHook*(hook: proc () {.noconv.}) = onInterrupt(hook)
  proc unsetControlCHook*() = onInterrupt(nil)

  proc dlopen(name: cstring, mode: cint): pointer {.importc, header: "<dlfcn.h>".}
  proc dlsym(library: pointer, name: cstring): pointer {.importc, header: "<dlfcn.h>".}

  proc loadSymbol(library: string, name: cstring): pointer {.compilerproc.} =
    ## For a `dynlib` whose name is computed.
    let resolveNow {.importc: "RTLD_NOW", header: "<dlfcn.h>".}: cint
    let handle = dlopen(cstring(library), resolveNow)
    if handle.isNil: quit("could not load: " & library)
    result = dlsym(handle, name)
    if result.isNil: quit("could not import: " & $name)

when defined(js):
  type JsRoot* = ref object of RootObj
