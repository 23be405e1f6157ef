discard """
description: '''
A `let` cannot be assigned to.
'''
targets: "c js vm"
errormsg: "'limit' cannot be assigned to"
line: 18
"""

## Use `var` for a value that changes.

block working:
  var limit = 1
  limit = 2

block failing:
  let limit = 1
  limit = 2
