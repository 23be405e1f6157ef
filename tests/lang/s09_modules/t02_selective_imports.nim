discard """
description: '''
`from`, `except` and `as` control which names an import brings in.
'''
targets: "c js vm"
"""

from mcounter as counting import limit
import mgauge except limit

block selected:
  doAssert limit == 3
  doAssert not declared(started)

## The rest stays within reach through the module's name.

block qualified:
  doAssert counting.describe(2) == "count 2"

## `Counter` and `click` come by way of `mgauge`, which exports them again.

block exported_again:
  var counter: Counter
  counter.click()
  doAssert counter.value == 1
