discard """
description: '''
An exception that nothing handles ends the program with its message and type.
'''
outputsub: "Error: unhandled exception: out of tea [ValueError]"
exitcode: 1
targets: "c js vm"
"""

proc brew() = raise newException(ValueError, "out of tea")

## Handle it by its own type, or by an ancestor.

try: brew()
except CatchableError: discard

try: brew()
except IOError: discard
