discard """
description: '''
An enum is an ordered list of named values.
'''
targets: "c js vm"
"""

type Season = enum spring, summer, autumn, winter

block order:
  doAssert ord(spring) == 0
  doAssert summer < winter
  doAssert succ(summer) == autumn
  doAssert Season(3) == high(Season)

block iteration:
  var initials = ""
  for season in Season: initials.add ($season)[0]
  doAssert initials == "ssaw"

## A value may choose its number, its text, or both. The next one counts on from it.

block explicit_values:
  type Status = enum ok = (200, "OK"), created, missing = 404
  doAssert $ok == "OK"
  doAssert ord(created) == 201
  doAssert $missing == "missing"

## The values of `pure` enums can share names, and are told apart by their type.

block pure:
  type
    Light {.pure.} = enum red, green
    Wine {.pure.} = enum white, red
  doAssert ord(Light.red) == 0
  doAssert ord(Wine.red) == 1
