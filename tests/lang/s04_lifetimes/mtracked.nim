## A type whose hooks write down what happens to it. A value with the id 0 is empty, and its hooks stay silent.

type Tracked* = object
  id*: int

var events: seq[string]

proc `=destroy`*(value: var Tracked) =
  if value.id != 0: events.add "destroy " & $value.id

proc `=copy`*(target: var Tracked, source: Tracked) =
  `=destroy`(target)
  target.id = source.id
  if source.id != 0: events.add "copy " & $source.id

proc tracked*(id: int): Tracked = Tracked(id: id)

proc note*(event: string) = events.add event

proc happened*(): seq[string] =
  ## The events since the last call.
  result = events
  events = @[]
