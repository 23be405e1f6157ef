discard """
description: '''
A name ends with the block that defines it.
'''
targets: "c js vm"
errormsg: "undeclared identifier: 'inner'"
line: 19
"""

## Define the variable outside, and assign to it inside.

var outer: int
block working:
  outer = 1
echo outer

block failing:
  var inner = 1
echo inner
