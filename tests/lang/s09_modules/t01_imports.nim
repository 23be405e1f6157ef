discard """
description: '''
An import brings in the names that a module marks with `*`.
'''
targets: "c js vm"
"""

import mgauge, mcounter

## A module's statements run once, after those of its imports.

block initialisation:
  doAssert started == @["counter", "gauge"]

block visibility:
  var counter = Counter(label: "door")
  counter.click()
  doAssert counter.value == 1
  doAssert not compiles(counter.clicks)
  doAssert not declared(step)

## A template can still use the private names of its own module.

block through_a_template:
  doAssert stepSize() == 1

## Routines from several modules overload each other. Other shared names need their module.

block shared_names:
  doAssert describe(1) == "count 1"
  doAssert describe(1.5) == "level 1.5"
  doAssert mcounter.limit + mgauge.limit == 103
