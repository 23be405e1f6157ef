discard """
description: '''
`while` and `for` repeat a block. `break` leaves it and `continue` starts its next round.
'''
targets: "c js vm"
"""

block while_loop:
  var (value, halvings) = (40, 0)
  while value mod 2 == 0:
    value = value div 2
    inc halvings
  doAssert (value, halvings) == (5, 3)

block ranges:
  var seen = ""
  for digit in 1 .. 3: seen.add $digit
  for digit in 4 ..< 6: seen.add $digit
  for digit in countdown(9, 6, 3): seen.add $digit
  for digit in 1 .. 0: seen.add "never"
  doAssert seen == "1234596"

block jumps:
  var seen = ""
  for digit in 1 .. 9:
    if digit == 2: continue
    if digit == 4: break
    seen.add $digit
  doAssert seen == "13"

## A named block lets `break` leave several loops.

block nested:
  var found = (0, 0)
  block search:
    for row in 2 .. 9:
      for column in 2 .. 9:
        if row * column == 12:
          found = (row, column)
          break search
  doAssert found == (2, 6)
