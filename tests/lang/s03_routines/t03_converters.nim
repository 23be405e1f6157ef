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

## A generic converter is no error for the types that it cannot take, as long as no call needs it for them.
type Parity[T] = object
  isOdd: bool
converter toParity[T: int | float](number: T): Parity[T] = Parity[T](isOdd: number mod 2 == 1)
proc describe[T](parity: Parity[T]): string = $parity.isOdd
proc describe(number: float): string = "a float"
doAssert describe(1.5) == "a float"
