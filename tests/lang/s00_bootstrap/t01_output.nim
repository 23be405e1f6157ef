discard """
description: '''
`echo` writes its arguments, with nothing between them, and ends the line.
'''
targets: "c js vm"
output: '''
first
second and third
4 true
'''
"""

## This page needs no assertion: the runner compares what is printed. Statements run from top to bottom.

echo "first"
echo "second", " and ", "third"

## Arguments that are not strings are turned into text.

echo 4, " ", true
