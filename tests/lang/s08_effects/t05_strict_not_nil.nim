discard """
description: '''
With `strictNotNil`, a reference that may be nil has to be tested before it is followed.
'''
targets: "c js vm"
labels: "nimskull"
knownIssue: "The analysis is not implemented, and the pragma is refused"
"""

{.experimental: "strictNotNil".}

type Node = ref object
  value: int

proc valueOf(node: Node): int =
  if node != nil: result = node.value

doAssert valueOf(nil) == 0
