discard """
description: '''
A converter is applied to a value that would not fit otherwise.
'''
targets: "c js vm"
"""

type
  Celsius = object
    degrees: int
  Label = object
    text: string

converter toCelsius(degrees: int): Celsius = Celsius(degrees: degrees)
converter toLabel(value: Celsius): Label = Label(text: $value.degrees & " C")

proc freezes(value: Celsius): bool = value.degrees <= 0
proc show(label: Label): string = label.text

block arguments_and_definitions:
  doAssert freezes(-3)
  let room: Celsius = 20
  doAssert show(room) == "20 C"

block never_chained:
  doAssert not compiles(show(20))

block last_resort:
  proc which(value: Celsius): string = "converted"
  proc which[T](value: T): string = "generic"
  doAssert which(1) == "generic"
