discard """
description: '''
A tag is an effect that the program defines. It passes from callee to caller, and cannot be handled.
'''
targets: "c js vm"
"""

type
  Database = object of RootEffect
  Query = object of Database

proc count(): int {.tags: [Query].} = 3
proc report(): int = count() + 1

block propagation:
  proc allowed(): int {.tags: [Database].} = report()
  doAssert allowed() == 4
  doAssert not compiles(proc (): int {.tags: [].} = report())

## A `cast` overrides what was inferred, on the author's word.

block overriding:
  proc trusted(): int {.tags: [].} =
    {.cast(tags: []).}: result = report()
  doAssert trusted() == 4
