discard """
description: '''
Using a deprecated name works, and warns.
'''
targets: "c js vm"
matrix: "--listFullPaths:off"
nimout: "t16_deprecation_warning.nim(13, 14) Warning: use area; size is deprecated [Deprecated]"
"""

proc area(side: int): int = side * side
proc size(side: int): int {.deprecated: "use area".} = area(side)

let result = size(3)
doAssert result == 9
