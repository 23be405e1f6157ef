discard """
description: '''
A macro reports an error at the piece of its input that caused it.
'''
targets: "c js vm"
errormsg: "a name is needed here"
line: 20
"""

import std/macros

macro names(body: untyped): untyped =
  result = newTree(nnkBracket)
  for line in body:
    if line.kind != nnkIdent: error("a name is needed here", line)
    result.add newLit(line.strVal)

let colours = names:
  red
  "green"
