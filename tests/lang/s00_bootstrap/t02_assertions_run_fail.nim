discard """
description: '''
A false assertion ends the program, and the message quotes the condition.
'''
targets: "c js vm"
outputsub: "`1 == 2` one is not two"
exitcode: 1
"""

## Every later page relies on this: without it, they would all pass whatever they claimed.

doAssert 1 == 1
doAssert 1 == 2, "one is not two"
