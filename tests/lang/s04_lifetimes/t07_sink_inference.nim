discard """
description: '''
With `sinkInference`, a parameter that the routine stores is a `sink` parameter.
'''
targets: "c js vm"
"""

type
  Item = object
    id: int
  Box = object
    item: Item

var copies = 0
proc `=destroy`(item: var Item) = discard
proc `=copy`(target: var Item, source: Item) =
  target.id = source.id
  inc copies

{.push sinkInference: on.}
proc put(box: var Box, item: Item) = box.item = item
proc putCopy(box: var Box, item: Item) {.nosinks.} = box.item = item
{.pop.}

proc main() =
  var box: Box
  box.put(Item(id: 1))
  doAssert box.item.id == 1 and copies == 0

  ## `nosinks` keeps the parameter as it was written.
  box.putCopy(Item(id: 2))
  doAssert box.item.id == 2 and copies == 1

main()
