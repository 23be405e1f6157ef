## String routines that work in place.

import std/private/ascii

proc add*(x: var string, y: openArray[char]) =
  for c in y: x.add c

func setSlice*(s: var string, slice: Slice[int]) =
  ## Keeps only `s[slice]`.
  assert slice.a >= 0 and slice.b <= s.high
  for index in slice: s[index - slice.a] = s[index]
  s.setLen slice.len

func strip*(a: var string, leading = true, trailing = true, chars: set[char] = blanks) =
  var kept = 0 .. a.high
  while leading and kept.len > 0 and a[kept.a] in chars: inc kept.a
  while trailing and kept.len > 0 and a[kept.b] in chars: dec kept.b
  setSlice(a, kept)
