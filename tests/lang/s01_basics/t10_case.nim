discard """
description: '''
`case` picks the one branch whose labels hold a value.
'''
targets: "c js vm"
"""

block lists_and_ranges:
  proc classify(symbol: char): string =
    case symbol
    of 'a' .. 'z', '_': "letter"
    of {'0' .. '9'}: "digit"
    else: "other"

  doAssert classify('_') == "letter"
  doAssert classify('7') == "digit"
  doAssert classify('?') == "other"

## `elif` branches are tried when no label matches.

block strings:
  proc answer(reply: string): int =
    case reply
    of "yes", "y": 1
    elif reply.len == 0: 0
    else: -1

  doAssert [answer("y"), answer(""), answer("Y")] == [1, 0, -1]

block labels_are_unique:
  doAssert not compiles((
    case 3
    of 1 .. 5: discard
    of 5: discard
    else: discard))
