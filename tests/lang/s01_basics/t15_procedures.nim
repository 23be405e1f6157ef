discard """
description: '''
A procedure gives its value by `return`, through `result`, or as its last expression.
'''
targets: "c js vm"
"""

block three_ways:
  proc byReturn(): int = return 1
  proc byResult(): int = result = 2
  proc byExpression(): int = 3
  doAssert [byReturn(), byResult(), byExpression()] == [1, 2, 3]

## `result` starts as the default value, and a bare `return` keeps what it holds.

block implicit_result:
  proc upToSpace(text: string): string =
    for letter in text:
      if letter == ' ': return
      result.add letter
  doAssert upToSpace("two words") == "two"

## Only a `var` parameter can be changed, and the caller sees the change.

block parameters:
  proc double(value: var int) = value *= 2
  var amount = 4
  double(amount)
  doAssert amount == 8
  doAssert not compiles(double(4))

## A name must be declared before its use, so mutual recursion needs a forward declaration.

proc isOdd(number: int): bool
proc isEven(number: int): bool = number == 0 or isOdd(number - 1)
proc isOdd(number: int): bool = number != 0 and isEven(number - 1)
doAssert isEven(10) and isOdd(7)
