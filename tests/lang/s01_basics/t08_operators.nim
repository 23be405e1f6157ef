discard """
description: '''
An operator's first character decides how tightly it binds.
'''
targets: "c js vm"
"""

proc `+!`(left, right: string): string = "(" & left & "+" & right & ")"
proc `*!`(left, right: string): string = "(" & left & "*" & right & ")"
proc `^!`(left, right: string): string = "(" & left & "^" & right & ")"

block precedence:
  doAssert "a" +! "b" *! "c" == "(a+(b*c))"
  doAssert 2 + 3 * 4 == 14
  doAssert true or false and false

## Operators group to the left, except those that start with `^`.

block associativity:
  doAssert "a" +! "b" +! "c" == "((a+b)+c)"
  doAssert "a" ^! "b" ^! "c" == "(a^(b^c))"

## A prefix operator binds tighter than any binary one, but looser than a call or a field.

block prefix:
  let word = "abc"
  doAssert $1 & "2" == "12"
  doAssert -word.len == -3

block as_a_call:
  doAssert `+`(1, 2) == 3
