discard """
description: '''
An inner routine shares the variables of the routines around it, and keeps them alive.
'''
targets: "c js vm"
"""

block sharing:
  proc run(): int =
    var count = 0
    proc bump() = inc count
    bump()
    bump()
    count

  doAssert run() == 2

## Each call of the outer routine has variables of its own.

block separate_calls:
  proc counterFrom(start: int): proc (): int =
    var current = start
    result = proc (): int =
      inc current
      current

  let (low, high) = (counterFrom(0), counterFrom(10))
  doAssert low() == 1
  doAssert high() == 11
  doAssert low() == 2

block nesting:
  proc greeter(greeting: string): proc (name: string): proc (): string =
    result = proc (name: string): proc (): string =
      result = proc (): string = greeting & ", " & name

  doAssert greeter("Hello")("you")() == "Hello, you"

## The rounds of a loop share one variable. `closureScope` gives each round its own.

block loops:
  proc run() =
    var shared, separate: seq[proc (): int]
    for round in 1 .. 2:
      let copy = round
      shared.add proc (): int = copy
      closureScope:
        let own = round
        separate.add proc (): int = own
    doAssert shared[0]() == 2
    doAssert separate[0]() == 1

  run()

## Inner routines can call each other, and themselves.

block recursion:
  proc run(): int =
    var calls = 0
    proc isOdd(number: int): bool
    proc isEven(number: int): bool =
      inc calls
      number == 0 or isOdd(number - 1)
    proc isOdd(number: int): bool = number != 0 and isEven(number - 1)
    doAssert isEven(4)
    calls

  doAssert run() == 3

## An ordinary routine can stand where a closure is expected.

block plain_routines:
  proc double(number: int): int = 2 * number
  var action: proc (number: int): int
  doAssert action.isNil
  action = double
  doAssert action(4) == 8

## At the top level there is nothing to capture: a block's variables are globals, and stay after the block.

var reporters: seq[proc (): string]
for round in 1 .. 2:
  let label = "round " & $round
  reporters.add proc (): string = label
doAssert reporters[0]() == "round 2"

## A copy of a captured variable does not see what a closure does to it later.

block copies:
  proc run() =
    var names = @["first"]
    proc rename() {.noSideEffect.} = names[0] = "second"
    let before = names[0]
    rename()
    doAssert before == "first"

  run()

## An inner routine may use outer variables though nothing ever calls it.

block never_called:
  proc run(): int =
    var count = 1
    proc bump() = inc count
    proc bumpTwice() {.used.} =
      bump()
      bump()
    count

  doAssert run() == 1
