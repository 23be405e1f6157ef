discard """
description: '''
`doAssertRaises` states that a piece of code fails at run time.
'''
targets: "c js vm"
"""

block fails_as_expected:
  doAssertRaises(ValueError):
    raise newException(ValueError, "on purpose")

## Code that does not fail makes the assertion itself fail.

block does_not_fail:
  doAssertRaises(AssertionDefect):
    doAssertRaises(ValueError):
      discard
