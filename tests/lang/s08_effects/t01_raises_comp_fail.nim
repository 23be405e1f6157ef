discard """
description: '''
An exception that is neither listed nor handled is an error.
'''
targets: "c js vm"
errormsg: "can raise an unlisted exception: ref IOError"
"""

proc working() {.raises: [IOError].} =
  raise newException(IOError, "no disk")

proc failing() {.raises: [ValueError].} =
  raise newException(IOError, "no disk")
