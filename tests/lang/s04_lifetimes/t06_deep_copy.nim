discard """
description: '''
`deepCopy` copies what references lead to, and keeps sharing and cycles.
'''
labels: "nimskull"
matrix: "--deepcopy:on"
"""

type Person = ref object
  name: string
  friends: seq[Person]

let ann = Person(name: "Ann")
let bob = Person(name: "Bob", friends: @[ann])
ann.friends = @[bob, bob]

let twin = deepCopy(ann)
twin.friends[0].name.add "by"

doAssert twin != ann
doAssert bob.name == "Bob"
doAssert twin.friends[1].name == "Bobby"
doAssert twin.friends[0].friends[0] == twin

## It reaches references inside tuples, arrays and variants, and references to plain values.

type Slot = object
  case isTaken: bool
  of true: counts: array[2, ref int]
  of false: discard

let shared = new int
let original = (label: "a", slot: Slot(isTaken: true, counts: [shared, shared]), nobody: Person(nil))
var other = deepCopy(original)
other.slot.counts[0][] = 5
other.label.add "b"

doAssert shared[] == 0 and original.label == "a"
doAssert other.slot.counts[1][] == 5
doAssert other.nobody == nil
