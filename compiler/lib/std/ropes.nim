## Immutable strings that are joined in constant time. `nil` is the empty rope.

import std/streams

type Rope* {.acyclic.} = ref object
  left, right: Rope ## Both nil in a leaf.
  length: int
  data: string

func len*(a: Rope): int = (if a.isNil: 0 else: a.length)
func rope*(s: string = ""): Rope = (if s.len == 0: nil else: Rope(length: s.len, data: s))
func rope*(i: BiggestInt): Rope = rope($i)
func rope*(f: BiggestFloat): Rope = rope($f)

proc enableCache*() =
  ## Does nothing: equal leaves are never shared, which only costs memory.

proc disableCache*() = discard

func `&`*(a, b: Rope): Rope =
  if a.isNil: b elif b.isNil: a else: Rope(left: a, right: b, length: a.length + b.length)

func `&`*(a: Rope, b: string): Rope = a & rope(b)
func `&`*(a: string, b: Rope): Rope = rope(a) & b

func `&`*(a: openArray[Rope]): Rope =
  for part in a: result = result & part

func add*(a: var Rope, b: Rope) = a = a & b
func add*(a: var Rope, b: string) = a = a & b

func `[]`*(r: Rope, i: int): char =
  ## `'\0'` outside the rope.
  if i notin 0 ..< r.len: return
  var (node, index) = (r, i)
  while not node.left.isNil:
    if index < node.left.length:
      node = node.left
    else:
      index -= node.left.length
      node = node.right
  node.data[index]

iterator leaves*(r: Rope): string =
  var pending = if r.isNil: newSeq[Rope]() else: @[r]
  while pending.len > 0:
    let node = pending.pop()
    if node.left.isNil: yield node.data
    else: pending.add [node.right, node.left]

iterator items*(r: Rope): char =
  for leaf in r.leaves:
    for character in leaf: yield character

func `$`*(r: Rope): string =
  for leaf in r.leaves: result.add leaf

proc write*(f: File, r: Rope) = f.write($r)
proc write*(s: Stream, r: Rope) = s.write($r)

func `%`*(frmt: string, args: openArray[Rope]): Rope =
  ## Replaces `$1`, `${1}`, `$#` and `$$`.
  var (position, following) = (0, 0)
  template accept(wanted: set[char]): bool =
    position < frmt.len and frmt[position] in wanted and (inc position; true)
  while position < frmt.len:
    let start = position
    while accept({'\0' .. '\255'} - {'$'}): discard
    result.add frmt[start ..< position]
    if not accept({'$'}): break
    if accept({'$'}):
      result.add "$"
    elif accept({'#'}):
      result.add args[following]
      inc following
    else:
      let isBraced = accept({'{'})
      var number = 0
      while accept({'0' .. '9'}): number = number * 10 + ord(frmt[position - 1]) - ord('0')
      if number == 0 or isBraced and not accept({'}'}): raise newException(ValueError, "invalid format string")
      result.add args[number - 1]

func addf*(c: var Rope, frmt: string, args: openArray[Rope]) = c.add(frmt % args)

when not defined(js):
  proc equalsFile*(r: Rope, f: File): bool = f.readAll() == $r

  proc equalsFile*(r: Rope, filename: string): bool =
    ## False when the file cannot be opened.
    var file: File
    if not file.open(filename): return false
    defer: file.close()
    r.equalsFile(file)
