discard """
description: '''
Comments are not run.
'''
targets: "c js vm"
output: '''
# inside a string
after
'''
"""

# A comment goes to the end of its line: echo "hidden"

## Two signs make a documentation comment, which is part of the syntax tree.

#[ This form spans lines,
   #[ and it nests. ]#
echo "hidden"
]#

echo "# inside a string"
echo #[ within a line ]# "after"
