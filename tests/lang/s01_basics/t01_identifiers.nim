discard """
description: '''
Identifiers are equal when they differ only in underscores and in the case of letters after the first.
'''
targets: "c js vm"
"""

block spelling:
  let lineCount = 3
  doAssert line_count == 3
  doAssert linecount == 3

## The first letter keeps its case, so a type and a value can share a word.

block first_letter:
  let (point, Point) = (1, 2)
  doAssert point == 1
  doAssert Point == 2

## Backticks make a name of a keyword, and join several pieces into one.

block backticks:
  let `type` = "bold"
  let `page size` = 4
  doAssert `type` == "bold"
  doAssert pagesize == 4

block beyond_ascii:
  let größe = 7
  doAssert größe == 7
