discard """
description: '''
Indentation groups statements, and `block` keeps one example apart from the next.
'''
targets: "c js vm"
output: '''
1
two
a
b
'''
"""

block first_example:
  let value = 1
  echo value

## The name is free again, even for another type.

block second_example:
  let value = "two"
  echo value

## A semicolon separates statements on one line.

block: echo "a"; echo "b"
