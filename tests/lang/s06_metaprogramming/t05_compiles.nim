discard """
description: '''
`compiles` tries code out, and leaves no trace of it.
'''
targets: "c js vm"
"""

block no_definitions_escape:
  doAssert compiles((let trial = 1))
  doAssert not declared(trial)

## In a generic, it is answered anew for each instance.

block adapting:
  proc size[T](value: T): int =
    when compiles(value.len): value.len else: 1
  doAssert size("four") == 4
  doAssert size(4.0) == 1

## An error deep in an instance counts, each time that it is asked.

block failing_instances:
  proc negated[T](value: T): T = -value
  doAssert not compiles(negated("text"))
  doAssert negated(1) == -1

block forbidden_routines:
  proc accept(value: int) = discard
  proc accept(value: bool) {.error: "pass a number".}
  doAssert compiles(accept(1))
  doAssert not compiles(accept(true))
