discard """
description: '''
`deepCopy` copies what references lead to, and keeps sharing and cycles.
'''
targets: "c"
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
