discard """
description: '''
A closure cannot capture a `var` parameter, because it may outlive the caller's variable.
'''
errormsg: "cannot be captured as it would violate memory safety"
"""

## Capture a copy, or a `ref`.

proc working(total: var int): proc (): int =
  let copy = total
  result = proc (): int = copy

proc failing(total: var int): proc (): int =
  result = proc (): int = total

var total = 1
echo failing(total)()
