discard """
description: '''
A macro whose parameters are all untyped is expanded where a generic routine is defined.
'''
targets: "c js vm"
labels: "nimskull"
knownIssue: "It is expanded in each instance instead"
"""

var expansions {.compileTime.} = 0
macro counted(code: untyped) = inc expansions

proc neverUsed[T]() = counted(1)

static: doAssert expansions == 1
