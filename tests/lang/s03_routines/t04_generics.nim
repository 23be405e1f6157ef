discard """
description: '''
A generic routine or type is instantiated once for each list of arguments.
'''
targets: "c js vm"
"""

type Stack[T] = object
  items: seq[T]

proc push[T](stack: var Stack[T], item: T) = stack.items.add item

block inferred_arguments:
  var stack: Stack[string]
  stack.push "plate"
  doAssert stack.items == @["plate"]
  doAssert not compiles(stack.push 1)

## A parameter that no argument mentions is given in brackets.

block explicit_arguments:
  proc empty[T](): Stack[T] = discard
  doAssert empty[char]() is Stack[char]
  doAssert not compiles(empty())

block constraints:
  proc half[T: SomeInteger](value: T): T = value div 2
  doAssert half(9'u8) is uint8
  doAssert not compiles(half(9.0))

## A generic type without arguments is a type class, and its arguments can be read back.

block implicit:
  proc top(stack: Stack): Stack.T = stack.items[^1]
  doAssert top(Stack[int](items: @[1, 2])) == 2

## `mixin` looks a name up where the generic is instantiated.

proc greet[T](guest: T): string =
  mixin title
  "Dear " & title(guest)

type Doctor = object
proc title(guest: Doctor): string = "Doctor"
doAssert greet(Doctor()) == "Dear Doctor"
