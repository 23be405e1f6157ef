discard """
description: '''
An inline iterator cannot run itself, since its body takes the place of the loop.
'''
errormsg: "recursion is not supported in iterators: 'countDownFrom'"
line: 20
labels: "nimskull"
"""

## Use a loop, an explicit stack, or a closure iterator.

iterator working(start: int): int =
  var current = start
  while current > 0:
    yield current
    dec current

iterator countDownFrom(start: int): int =
  yield start
  for rest in countDownFrom(start - 1): yield rest

for number in countDownFrom(3): echo number
