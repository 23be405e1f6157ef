## The `--` of configuration scripts. It needs `macros`, so scripts import it beside `system`.

import std/macros

proc spelling(node: NimNode): NimNode =
  if node.kind == nnkStmtList: return spelling(node[0])
  if node.kind in {nnkStrLit..nnkTripleStrLit}: return node
  var text = ""
  for character in repr(node):
    if character notin {' ', '\n'}: text.add character
  newLit(text)

macro `--`*(key, val: untyped) = newCall(bindSym"switch", spelling(key), spelling(val))
macro `--`*(key: untyped) = newCall(bindSym"switch", spelling(key))
