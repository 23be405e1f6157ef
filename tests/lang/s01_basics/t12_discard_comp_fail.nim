discard """
description: '''
A value cannot be dropped silently.
'''
targets: "c js vm"
errormsg: "has to be used (or discarded)"
line: 20
"""

proc total(): int = 3
proc optional(): int {.discardable.} = 3

## Write `discard`, or let the routine declare that its result is optional.

block working:
  discard total()
  optional()

block failing:
  total()
  echo "done"
