# The running process: its environment, arguments and folders.

when hasJavaScript:
  proc jsHasEnv(key: cstring): bool {.importjs: "(process.env[#] !== undefined)".}
  proc jsPutEnv(key, value: cstring) {.importjs: "process.env[#] = #".}
  proc jsDelEnv(key: cstring) {.importjs: "delete process.env[#]".}
  proc jsEnvKeys(separator: cstring): cstring {.importjs: "Object.keys(process.env).join(#)".}
  proc jsCurrentDir(): cstring {.importjs: "process.cwd()".}
elif hasCLibrary:
  var environ {.importc.}: cstringArray
  proc setenv(key, value: cstring, overwrite: cint): cint {.importc, header: "<stdlib.h>".}
  proc unsetenv(key: cstring): cint {.importc, header: "<stdlib.h>".}
  proc cSystem(command: cstring): cint {.importc: "system", header: "<stdlib.h>".}
  proc realpath(path, buffer: cstring): cstring {.importc, header: "<stdlib.h>".}
  proc free(memory: cstring) {.importc, header: "<stdlib.h>".}
  proc chdir(path: cstring): cint {.importc, header: "<unistd.h>".}
  proc getpid(): cint {.importc, header: "<unistd.h>".}
  proc geteuid(): cuint {.importc, header: "<unistd.h>".}
  proc nanosleep(wanted, remaining: ptr Timespec): cint {.importc, header: "<time.h>".}

  proc expandFilename*(filename: string): string {.tags: [ReadDirEffect].} =
    ## The absolute path of an existing file, with links followed.
    let resolved = realpath(cstring(filename), nil)
    if resolved.isNil: raiseOSError(osLastError(), filename)
    result = $resolved
    free(resolved)

when defined(nimscript):
  export system.existsEnv, system.getEnv, system.putEnv
else:
  proc existsEnv*(key: string): bool {.tags: [ReadEnvEffect].} =
    inVmOr((result = hostExistsEnv(key))):
      result = when hasJavaScript: jsHasEnv(cstring(key)) else: not cGetEnv(cstring(key)).isNil

  proc getEnv*(key: string, default = ""): string {.tags: [ReadEnvEffect].} =
    if not existsEnv(key): return default
    result = environmentValue(key)

  proc putEnv*(key, val: string) {.tags: [WriteEnvEffect].} =
    if key.len == 0 or '=' in key: raise newException(OSError, "invalid key, got: " & $(key, val))
    inVmOr(hostPutEnv(key, val)):
      when hasJavaScript: jsPutEnv(cstring(key), cstring(val))
      else: check(setenv(cstring(key), cstring(val), 1), key)

proc delEnv*(key: string) {.tags: [WriteEnvEffect].} =
  inVmOr(hostDelEnv(key)):
    when hasJavaScript: jsDelEnv(cstring(key))
    else: check(unsetenv(cstring(key)), key)

proc environmentKeys(): seq[string] =
  inVmOr((result = hostEnvKeys())):
    when hasJavaScript:
      for key in piecesOf($jsEnvKeys("="), '='): result.add key
    else:
      for entry in cstringArrayToSeq(environ): result.add entry.substr(0, entry.find('=') - 1)

iterator envPairs*(): tuple[key, value: string] =
  for key in environmentKeys(): yield (key, getEnv(key))

proc paramCount*(): int {.tags: [ReadIOEffect].} = commandLine().high
proc paramStr*(i: int): string {.tags: [ReadIOEffect].} = commandLine()[i]
proc commandLineParams*(): seq[string] = commandLine()[1 .. ^1]

when defined(nimscript):
  export system.getCurrentDir
else:
  proc getCurrentDir*(): string {.tags: [].} =
    inVmOr((result = hostCurrentDir())):
      {.cast(tags: []).}:
        result = when hasJavaScript: $jsCurrentDir() else: expandFilename(".")

proc absolutePath*(path: string, root = getCurrentDir()): string =
  if path.isAbsolute: path
  elif root.isAbsolute: root / path
  else: raise newException(ValueError, "The specified root is not absolute: " & root)

proc relativePath*(path, base: string, sep = DirSep): string =
  ## The way from `base` to `path`. If only one is absolute, the other starts at the current folder.
  if path.len == 0: return ""
  if path.isAbsolute != base.isAbsolute:
    {.cast(noSideEffect).}: return relativePath(absolutePath(path), absolutePath(base), sep)
  let (target, origin) = (components(path), components(base))
  var shared = 0
  while shared < min(target.len, origin.len) and cmpPaths(target[shared], origin[shared]) == 0: inc shared
  var steps: seq[string]
  for _ in shared ..< origin.len: steps.add ParDir
  steps.add target[shared .. ^1]
  if steps.len == 0: "." else: joined(steps, sep)

proc isRelativeTo*(path, base: string): bool =
  ## Whether `path` is `base` or lies below it.
  let way = relativePath(path, base)
  way.len > 0 and way != ParDir and way.substr(0, 2) != "../"

proc getHomeDir*(): string = getEnv("HOME") & DirSep
proc getConfigDir*(): string = normalizePathEnd(getEnv("XDG_CONFIG_HOME", getHomeDir() / ".config"), true)

proc getCacheDir*(): string =
  let usual = getHomeDir() / (when defined(macosx): "Library/Caches" else: ".cache")
  normalizePathEnd(getEnv("XDG_CACHE_HOME", usual))

proc getCacheDir*(app: string): string = getCacheDir() / app

proc getTempDir*(): string =
  for key in ["TMPDIR", "TEMP", "TMP", "TEMPDIR"]:
    if getEnv(key).len > 0: return normalizePathEnd(getEnv(key), true)
  "/tmp/"

proc expandTilde*(path: string): string =
  ## Replaces a leading `~`, but not `~name`.
  if path == "~": getHomeDir()
  elif path.substr(0, 1) == "~/": getHomeDir() / path.substr(2)
  else: path

when hasCLibrary:
  proc setCurrentDir*(newDir: string) {.tags: [].} = check(chdir(cstring(newDir)), newDir)
  proc getCurrentProcessId*(): int = getpid()
  proc isAdmin*(): bool = geteuid() == 0

  proc execShellCmd*(command: string): int {.tags: [ExecIOEffect].} =
    ## Waits for the command, and gives its exit status.
    exitStatusLikeShell(cSystem(cstring(command)))

  proc sleep*(milsecs: int) {.tags: [TimeEffect].} =
    var wanted = Timespec(tv_sec: CTime(milsecs div 1000), tv_nsec: clong(milsecs mod 1000 * 1_000_000))
    discard nanosleep(addr wanted, nil)
