discard """
description: '''
`is`, `typeof` and `compiles` let a test state facts about types and about what is rejected.
'''
targets: "c js vm"
"""

block type_of_a_value:
  doAssert 1 is int
  doAssert "one" is string
  doAssert 1 isnot string
  doAssert typeof(1.5) is float

## `compiles` tells whether its argument would be accepted. The argument is never run.

block rejection:
  doAssert compiles(1 + 1)
  doAssert not compiles(1 + "one")
  doAssert compiles(quit 1)

## `declared` tells whether a name is in scope.

block names:
  doAssert not declared(later)
  let later = 0
  doAssert declared(later)
