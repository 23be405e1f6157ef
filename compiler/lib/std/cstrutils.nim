## Comparisons of `cstring`s.

import std/strutils

func difference(a, b: string): int =
  ## Between the first bytes that differ, where the end counts as 0.
  for index in 0 ..< max(a.len, b.len):
    result = (if index < a.len: ord(a[index]) else: 0) - (if index < b.len: ord(b[index]) else: 0)
    if result != 0: return

func startsWith*(s, prefix: cstring): bool = strutils.startsWith($s, $prefix)
func endsWith*(s, suffix: cstring): bool = strutils.endsWith($s, $suffix)
func cmpIgnoreCase*(a, b: cstring): int = difference(toLowerAscii($a), toLowerAscii($b))
func cmpIgnoreStyle*(a, b: cstring): int = difference(normalize($a), normalize($b))
