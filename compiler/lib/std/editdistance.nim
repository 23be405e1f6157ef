## The fewest insertions, deletions and replacements that turn one string into another.

import std/unicode

func distance[T](a, b: openArray[T]): int =
  # One row of the table at a time: `row[count]` is the distance to the first `count` elements of `b`.
  var row = newSeq[int](b.len + 1)
  for count in 0 .. b.len: row[count] = count
  for element in a:
    var diagonal = row[0]
    inc row[0]
    for count in 1 .. b.len:
      let replacing = diagonal + ord(element != b[count - 1])
      diagonal = row[count]
      row[count] = min(replacing, min(row[count], row[count - 1]) + 1)
  row[b.len]

func editDistance*(a, b: string): int =
  ## Counts code points.
  distance(toRunes(a), toRunes(b))

func editDistanceAscii*(a, b: string): int =
  ## Counts bytes.
  distance[char](a, b)
