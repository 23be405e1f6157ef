discard """
description: '''
A routine that runs at compile time cannot capture a variable that exists only at run time.
'''
errormsg: "illegal capture 'count' because 'doubled' runs at compile time"
line: 18
labels: "nimskull"
"""

## Make the variable a constant, or pass it as an argument.

proc working() =
  const count = 2
  proc doubled(): int {.compileTime.} = 2 * count

proc failing() =
  var count = 2
  proc doubled(): int {.compileTime.} = 2 * count
