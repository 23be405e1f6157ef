discard """
  description: "system and macros: edges that the library relies on"
  targets: "c vm"
"""

import std/[macros, math]

template doubled(x: untyped): untyped = x * 2

macro expansionKind(): string = newLit($getAst(doubled(1)).kind)
macro source(code: untyped): string = newLit(repr(code[0]))

proc stepsBelow(limit: Natural): int =
  for _ in 0 ..< limit: inc result

proc prefix(text: string, length: Natural): string = text[0 ..< length]

proc unfinished(): bool =
  nil

proc quoted[T](value: T): string = "'" & $value & "'"
proc listed(parts: varargs[string, quoted]): seq[string] = @parts

proc main() =
  doAssert listed("a", 1) == @["'a'", "'1'"]
  doAssert stepsBelow(0) == 0 and stepsBelow(2'u) == 2 and prefix("abc", 0) == "" and not unfinished()
  doAssert signbit(-NaN) and not signbit(NaN)

  type Getter = typeof((block:
    var unused: int
    (proc (): int = unused)))
  doAssert Getter is (proc)

static: main()
main()

macro elementOfWrittenType(): string = newLit(repr(getTypeInst(seq[char])[1][1]))

doAssert elementOfWrittenType() == "char"
doAssert expansionKind() == "nnkInfix"
const documented = source:
  func one(): int = 1 ## Just one.
doAssert documented[0 ..< 33] == "func one(): int =\n  ## Just one.\n", documented
