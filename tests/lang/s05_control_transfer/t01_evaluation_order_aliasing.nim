discard """
description: '''
A later operand may replace what an earlier one was read from. That never reads or writes freed memory.
'''
labels: "nimskull"
"""

type
  Note = ref object
    text: string
  Entry = object
    case isList: bool
    of true: items: seq[string]
    of false: count: int

## The earlier operand keeps its object alive.

block replaced_reference:
  var note = Note(text: "old" & $1)
  proc replace(): string =
    note = Note(text: "new" & $2)
    "!"

  doAssert note.text & replace() == "old1!"

## An element that is gone by the time it is used is a defect, like any bad index.

block shortened_sequence:
  var rows = @[@[1], @[2]]
  proc clear(): int =
    rows = @[]
    3
  proc lengthPlus(row: seq[int], more: int): int = row.len + more

  doAssertRaises(IndexDefect): rows[1][0] = clear()
  rows = @[@[1], @[2]]
  doAssertRaises(IndexDefect): discard lengthPlus(rows[1], clear())

## So is a field whose branch has been left.

block switched_branch:
  var entry = Entry(isList: true, items: @["a"])
  proc switch(): string =
    entry = Entry(isList: false, count: 7)
    "b"

  doAssertRaises(FieldDefect): entry.items.add switch()

## What a routine has lent is copied before its owner is replaced.

block lent_element:
  proc former(row: seq[int], later: int): seq[int] = row

  var rows = @[@[1], @[2]]
  doAssert former(rows[^1], (rows = @[]; 0)) == @[2]

block lent_through_a_reference:
  type Shelf = ref object
    notes: seq[Note]
    rows: seq[seq[int]]
  proc former[T](value: T, later: int): T = value

  proc run() =
    var shelf = Shelf(notes: @[Note(text: "old")])
    doAssert former(shelf.notes[^1], (shelf = Shelf(notes: @[Note(text: "new")]); 0)).text == "old"
    shelf = Shelf(rows: @[@[1, 2]])
    doAssert former(shelf.rows[^1], (shelf = Shelf(rows: @[@[3]]); 0)) == @[1, 2]

  run()

## `swap` finds both places before it writes either.

block swapping_with_a_part:
  type Link = ref object
    id: int
    next: Link

  proc run() =
    let first = Link(id: 1, next: Link(id: 2))
    var current = first
    swap(current, current.next)
    doAssert current.id == 2 and current.next == nil and first.next == first
    first.next = nil

    var order = [1, 2, 0]
    {.push boundChecks: off.}
    swap(order[0], order[order[0]])
    var at = 0
    swap(at, order[at])
    {.pop.}
    doAssert order == [0, 1, 0] and at == 2

  run()
