discard """
description: '''
A `set` has one bit for each value of a small ordinal type.
'''
targets: "c js vm"
"""

block membership:
  var letters = {'a' .. 'c', 'x'}
  letters.incl 'y'
  letters.excl 'b'
  doAssert 'c' in letters and 'b' notin letters
  doAssert card(letters) == 4

block algebra:
  type Day = enum mon, tue, wed
  let (early, late) = ({mon, tue}, {tue, wed})
  doAssert early + late == {mon .. wed}
  doAssert early * late == {tue}
  doAssert early - late == {mon}
  doAssert {mon} < early and early <= early and not (early < early)

## A set keeps no order of insertion, and no duplicates.

block iteration:
  doAssert ${'z', 'a', 'z'} == "{'a', 'z'}"
