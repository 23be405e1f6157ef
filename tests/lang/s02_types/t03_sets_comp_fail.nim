discard """
description: '''
A set's element type has at most 65536 values.
'''
targets: "c js vm"
errormsg: "set is too large"
line: 13
"""

## Use a narrower type, or `HashSet` from `std/sets`.

var working: set[uint16]
var failing: set[int32]
