discard """
description: '''
Dot operators handle the fields and calls that a type does not have.
'''
targets: "c js vm"
"""

{.experimental: "dotOperators".}
{.experimental: "callOperator".}

type Recorder = object
  log: seq[string]

template `.`(recorder: Recorder, field: untyped): string = "no " & astToStr(field)
template `.=`(recorder: Recorder, field, value: untyped) = recorder.log.add astToStr(field) & "=" & $value
template `.()`(recorder: Recorder, name: untyped, value: int): string = astToStr(name) & "(" & $value & ")"

block missing_members:
  var recorder: Recorder
  recorder.volume = 11
  doAssert recorder.colour == "no colour"
  doAssert recorder.rewind(2) == "rewind(2)"
  # A routine of that name does not count if it cannot take the object.
  doAssert recorder.isNil == "no isNil"
  # A real field comes first.
  doAssert recorder.log == @["volume=11"]

type Line = object
  slope: int

proc `()`(line: Line, x: int): int = line.slope * x

block calling_a_value:
  let steep = Line(slope: 5)
  doAssert steep(2) == 10
