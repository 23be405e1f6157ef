discard """
description: '''
A generic's body is checked for each instance, and errors are reported in the body.
'''
targets: "c js vm"
errormsg: "type mismatch: got <string, string>"
line: 11
"""

proc sum[T](left, right: T): T =
  left + right

## A constraint such as `T: SomeNumber` would report the error at the call instead.

echo sum(1, 2)
echo sum("1", "2")
