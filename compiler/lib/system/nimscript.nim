# What `system` has besides in a configuration script.

const
  buildOS* = machineOS
  buildCPU* = machineCPU

proc switch*(key: string, val = "") {.magic: "VmIntrinsic".}
  ## Like `--key:val` on the command line.

proc projectPath*(): string {.magic: "VmIntrinsic".}
proc nimcacheDir*(): string {.magic: "VmIntrinsic".}
proc getCommand*(): string {.magic: "VmIntrinsic".}
  ## The target: `c`, `js` or `vm`.

proc scriptPath(): string {.magic: "VmIntrinsic".}
proc hostGetEnv(key: string): string {.magic: "VmIntrinsic".}
proc hostPutEnv(key, value: string) {.magic: "VmIntrinsic".}
proc hostExistsEnv(key: string): bool {.magic: "VmIntrinsic".}
proc hostFileExists(path: string): bool {.magic: "VmIntrinsic".}
proc hostDirExists(path: string): bool {.magic: "VmIntrinsic".}
proc hostListDir(path: string): seq[string] {.magic: "VmIntrinsic".}
proc hostCurrentDir(): string {.magic: "VmIntrinsic".}

proc hint*(name: string, val: bool) = switch("hint", name & (if val: ":on" else: ":off"))
proc warning*(name: string, val: bool) = switch("warning", name & (if val: ":on" else: ":off"))

proc lastIndexOf(text: string, character: char): int =
  result = text.high
  while result >= 0 and text[result] != character: dec result

proc folderOf(path: string): string = path.substr(0, path.lastIndexOf('/') - 1)

proc projectDir*(): string = folderOf(projectPath())
proc thisDir*(): string = folderOf(scriptPath())

proc projectName*(): string =
  let path = projectPath()
  path.substr(path.lastIndexOf('/') + 1, path.lastIndexOf('.') - 1)

proc existsEnv*(key: string): bool = hostExistsEnv(key)
proc getEnv*(key: string, default = ""): string = (if hostExistsEnv(key): hostGetEnv(key) else: default)

proc putEnv*(key, val: string) =
  ## For the rest of the script and, like `--putenv`, for the compilation.
  hostPutEnv(key, val)
  switch("putenv", key & "=" & val)

proc getCurrentDir*(): string = hostCurrentDir()
proc fileExists*(filename: string): bool = hostFileExists(filename)
proc dirExists*(dir: string): bool = dir.len > 0 and hostDirExists(dir)
proc existsFile*(filename: string): bool {.deprecated: "use fileExists".} = fileExists(filename)
proc existsDir*(dir: string): bool {.deprecated: "use dirExists".} = dirExists(dir)

proc pathsIn(dir: string, wantsFolders: bool): seq[string] =
  if not dirExists(dir): return
  for name in hostListDir(dir):
    let path = if dir[^1] == '/': dir & name else: dir & "/" & name
    if dirExists(path) == wantsFolders: result.add path

proc listFiles*(dir: string): seq[string] = pathsIn(dir, wantsFolders = false)
proc listDirs*(dir: string): seq[string] = pathsIn(dir, wantsFolders = true)
proc toExe*(filename: string): string = filename
proc toDll*(filename: string): string = "lib" & filename & ".so"

proc cmpic*(a, b: string): int =
  ## Like `cmp`, ignoring case.
  template folded(letter: char): int = ord(letter) + 32 * ord(letter in 'A' .. 'Z')
  for index in 0 ..< min(a.len, b.len):
    if folded(a[index]) != folded(b[index]): return folded(a[index]) - folded(b[index])
  a.len - b.len

template task*(name: untyped, description: string, body: untyped) =
  ## Only the command of the same name runs a task, and tsnim has no such commands.
  discard

# The routines that tasks share with each other call what follows, so it must compile. Running it is an error.

proc refuse(routine: string) =
  raise newException(OSError, "tsnim does not run '" & routine & "' in a configuration script")

proc exec*(command: string, input = "", cache = "") = refuse "exec"
proc selfExec*(command: string) = refuse "selfExec"
proc setCommand*(cmd: string, project = "") = refuse "setCommand"
proc cd*(dir: string) = refuse "cd"
proc mkDir*(dir: string) = refuse "mkDir"
proc rmDir*(dir: string, checkDir = false) = refuse "rmDir"
proc rmFile*(file: string) = refuse "rmFile"
proc cpFile*(`from`, to: string) = refuse "cpFile"
proc cpDir*(`from`, to: string) = refuse "cpDir"
proc mvFile*(`from`, to: string) = refuse "mvFile"
proc mvDir*(`from`, to: string) = refuse "mvDir"

template withDir*(dir: string, body: untyped) =
  refuse "withDir"
  body
