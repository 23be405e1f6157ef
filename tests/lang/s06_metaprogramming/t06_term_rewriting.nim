discard """
description: '''
A template or macro with a pattern replaces each checked tree that has that shape.
'''
targets: "c js vm"
labels: "nimskull"
"""

var log: seq[string]

proc scale(x, factor: int): int =
  log.add "scale"
  x * factor

block literal_and_parameter:
  template byOne{scale(x, 1)}(x: int): int = x
  let size = 7
  doAssert scale(size, 1) == 7 and log.len == 0
  doAssert scale(size, 2) == 14 and log.len == 1

proc mix(a, b: int): int = a + b
proc next(): int =
  log.add "next"
  log.len

block repeated_parameter_and_constraint:
  ## Both places must hold the same tree, and it must meet the constraint.
  template same{mix(x, x)}(x: int{noSideEffect}): int = 0
  let (one, two) = (1, 2)
  doAssert mix(one, one) == 0
  doAssert mix(one, two) == 3
  doAssert mix(next(), next()) == 5

proc `++`(parts: varargs[string]): string =
  result = $parts.len
template joinAll{`++` * parts}(parts: string): string = ++parts

block flattening:
  let word = "a"
  doAssert word ++ word ++ word ++ word == "4"

proc note(text: string) = log.add text

block statements:
  template merge{
    note(first)
    note(second)
  }(first, second: string{lit}) = note(first & second)
  log = @[]
  note("a")
  note("b")
  doAssert log == @["ab"]

proc shout(text: string) = log.add text

block no_rewrite:
  template louder{shout(text)}(text: string) =
    {.noRewrite.}: shout(text & "!")
  shout("hey")
  doAssert log[^1] == "hey!"
