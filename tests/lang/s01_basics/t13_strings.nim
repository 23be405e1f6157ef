discard """
description: '''
A string is a mutable value that can grow.
'''
targets: "c js vm"
"""

block building:
  var text = "ab" & 'c'
  text.add "de"
  text[0] = 'A'
  doAssert text == "Abcde"
  text.setLen 2
  doAssert text == "Ab"

## `^1` is the last index. Assigning to a slice may change the length.

block slices:
  var text = "weekend"
  doAssert text[^1] == 'd'
  doAssert text[4 .. ^1] == "end"
  text[0 ..< 4] = "b"
  doAssert text == "bend"

## Order is by bytes, and a zero byte is like any other.

block comparison:
  doAssert "Zebra" < "apple"
  doAssert "app" < "apple"
  doAssert "a\0b" != "a\0c"
