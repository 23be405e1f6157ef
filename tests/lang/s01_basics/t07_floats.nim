discard """
description: '''
Floats follow IEEE 754.
'''
targets: "c js vm"
"""

## A float prints with the fewest digits that identify it, and never looks like an integer.

block printing:
  doAssert $0.1 == "0.1"
  doAssert $3.0 == "3.0"

block rounding:
  var tenth = 0.1
  doAssert tenth + 0.2 != 0.3

## Division by zero is no error.

block special_values:
  var zero = 0.0
  doAssert 1.0 / zero == Inf
  doAssert -1.0 / zero == NegInf
  let undefined = zero / zero
  doAssert undefined != undefined

## A conversion drops the fraction. `toInt` rounds.

block to_integers:
  var value = -2.7
  doAssert int(value) == -2
  doAssert toInt(value) == -3
