discard """
description: '''
Printing is a side effect.
'''
targets: "c js vm"
errormsg: "'failing' can have side effects"
line: 14
"""

## `debugEcho` is exempt, for debugging.

func working() = debugEcho "here"

func failing() = echo "here"
