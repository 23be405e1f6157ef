discard """
description: '''
An index outside the bounds ends the program.
'''
targets: "c js vm"
outputsub: "index 3 not in 0 .. 2"
exitcode: 1
"""

let values = @[1, 2, 3]

## The last index is `high`, one less than `len`.

doAssert values[values.high] == 3
echo values[values.len]
