discard """
  description: "std/genasts: quoting with named captures"
  targets: "c js vm"
"""

import std/[macros, genasts]

type Level = enum low, high

proc visible(): int = 7

macro captured(tree: untyped): untyped =
  let level = Level.high
  genAst(tree, level, letters = {'a', 'b'}, Kind = int8, visible):
    (tree, level, letters, Kind.high, visible())

doAssert captured(1 + 1) == (2, Level.high, {'a', 'b'}, 127'i8, 7)

macro hidden(): untyped =
  genAst:
    let secret = 1
    doAssert secret == 1

macro injected(): untyped =
  genAstOpt({kDirtyTemplate}):
    let shared = 2

hidden()
injected()
doAssert not declared(secret) and shared == 2
