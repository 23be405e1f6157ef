discard """
description: '''
`include` puts a file's statements in its place, so private names are shared both ways.
'''
targets: "c js vm"
"""

const base = 21

include mincluded

doAssert doubledBase() == 42
doAssert isMainModule
