discard """
description: '''
A call can be written in several ways, and can name or leave out arguments.
'''
targets: "c js vm"
"""

proc wrap(text: string, left = "(", right = ")"): string = left & text & right

block syntax:
  let command = wrap "a"
  doAssert command == "(a)"
  doAssert "a".wrap == "(a)"
  doAssert "a".wrap("[", "]") == "[a]"

block named_arguments:
  doAssert wrap("a", right = ">") == "(a>"
  doAssert wrap(right = "}", text = "a", left = "{") == "{a}"
  doAssert not compiles(wrap("a", middle = "-"))

## A default is evaluated at each call that needs it, and may use earlier parameters.

block defaults:
  var issued = 0
  proc next(): int =
    inc issued
    issued
  proc ticket(number = next()): int = number
  doAssert [ticket(), ticket(9), ticket()] == [1, 9, 2]

  proc area(width: int, height = width): int = width * height
  doAssert area(3) == 9

block trailing_block:
  proc apply(value: int, change: proc (value: int): int): int = change(value)
  let doubled = apply(4) do (value: int) -> int: value * 2
  doAssert doubled == 8
