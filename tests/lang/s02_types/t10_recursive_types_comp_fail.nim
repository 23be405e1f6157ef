discard """
description: '''
An object cannot contain itself, since it would have no finite size.
'''
targets: "c js vm"
errormsg: "illegal recursion in type 'Failing'"
"""

type Working = object
  rest: ref Working

type Failing = object
  rest: Failing
