## What a configuration script can use without importing it.

import std/macros

proc switch*(key: string, val = "") {.magic: "VmIntrinsic".}
  ## Like `--key:val` on the command line.

proc projectPath*(): string {.magic: "VmIntrinsic".}
proc scriptPath(): string {.magic: "VmIntrinsic".}
proc hostGetEnv(key: string): string {.magic: "VmIntrinsic".}
proc hostExistsEnv(key: string): bool {.magic: "VmIntrinsic".}
proc hostFileExists(path: string): bool {.magic: "VmIntrinsic".}
proc hostDirExists(path: string): bool {.magic: "VmIntrinsic".}

proc spelling(node: NimNode): NimNode =
  if node.kind == nnkStmtList: return spelling(node[0])
  if node.kind in {nnkStrLit..nnkTripleStrLit}: return node
  var text = ""
  for character in repr(node):
    if character notin {' ', '\n'}: text.add character
  newLit(text)

macro `--`*(key, val: untyped) = newCall(bindSym"switch", spelling(key), spelling(val))
macro `--`*(key: untyped) = newCall(bindSym"switch", spelling(key))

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
proc fileExists*(filename: string): bool = hostFileExists(filename)
proc dirExists*(dir: string): bool = hostDirExists(dir)

template task*(name: untyped, description: string, body: untyped) =
  ## Only the command of the same name runs a task, and tsnim has no such commands.
  discard
