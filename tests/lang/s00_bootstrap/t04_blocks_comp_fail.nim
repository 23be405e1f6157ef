discard """
description: '''
The statements of one block start in the same column.
'''
targets: "c js vm"
errormsg: "invalid indentation"
line: 18
"""

block working:
  let first = 1
  let second = 2

## Only a construct that opens a block may be followed by a deeper line.

block failing:
  let first = 1
    let second = 2
