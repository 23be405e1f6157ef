discard """
description: '''
An object may extend another, and remembers its own type at run time.
'''
targets: "c js vm"
"""

type
  Vehicle = ref object of RootObj
    wheels: int
  Bicycle = ref object of Vehicle
    gears: int
  Cart = ref object of Vehicle

let vehicle: Vehicle = Bicycle(wheels: 2, gears: 7)

block testing:
  doAssert vehicle of Bicycle
  doAssert not (vehicle of Cart)

## The way back to the subtype is an explicit, checked conversion.

block converting_down:
  doAssert not compiles(vehicle.gears)
  doAssert Bicycle(vehicle).gears == 7

## Only descendants of `RootObj` and `inheritable` objects can be extended.

block final:
  type Plain = object
  doAssert not compiles((type Extended = object of Plain))
