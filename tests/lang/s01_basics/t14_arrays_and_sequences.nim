discard """
description: '''
An array's length is part of its type. A sequence's length changes at run time.
'''
targets: "c js vm"
"""

block arrays:
  var primes = [2, 3, 5]
  doAssert primes is array[3, int]
  primes[^1] = 7
  doAssert primes == [2, 3, 7]

## Any ordinal range can index an array.

block other_indices:
  var tally: array['a' .. 'c', int]
  inc tally['b']
  doAssert tally.low == 'a' and tally.high == 'c'
  doAssert tally['b'] == 1

block sequences:
  var queue = @[1, 2]
  queue.add 3
  queue.insert(0, 0)
  doAssert queue.pop() == 3
  queue.delete 1
  doAssert queue & @[9] == @[0, 2, 9]
  doAssert 2 in queue

## One loop variable gets the elements. With two, the first gets the index.

block iteration:
  var values = @[5, 6]
  for value in values.mitems: value *= 10
  var seen = ""
  for index, value in values: seen.add $index & ":" & $value & " "
  doAssert seen == "0:50 1:60 "
