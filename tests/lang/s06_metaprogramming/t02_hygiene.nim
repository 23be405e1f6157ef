discard """
description: '''
A template's own variables are private to it, and its free names mean what they meant at its definition.
'''
targets: "c js vm"
"""

block private_variables:
  template addTen(target: untyped) =
    let amount = 10
    target += amount
  var amount = 1
  addTen(amount)
  doAssert amount == 11

block bound_names:
  let origin = "definition"
  template where(): string = origin
  template whereDirty(): string {.dirty.} = origin
  block:
    let origin = "call"
    doAssert where() == "definition"
    # A `dirty` template binds nothing.
    doAssert whereDirty() == "call"

## `inject` shares a name with the caller.

block injection:
  template countWhere(values, condition: untyped): int =
    var count = 0
    for it {.inject.} in values:
      if condition: inc count
    count
  doAssert countWhere([1, 5, 9], it > 2) == 2

block examples_declare_nothing:
  template double(number: var int) =
    runnableExamples:
      var number = 1
    number *= 2
  var count = 3
  double(count)
  doAssert count == 6

block parameters_stay_open:
  ## A template binds the variables around it, but not the parameters of the routine that it stands in.
  proc seen(parameter: int): (int, int) =
    let variable = 1
    template both(): untyped = (parameter, variable)
    block:
      let parameter = 2
      let variable = 2
      result = both()
  doAssert seen(1) == (2, 1)
