## String routines that are needed less often.

import std/strutils

func expandTabs*(s: string, tabSize: int = 8): string =
  ## Replaces each tab with the spaces that reach the next tab stop.
  var lineStart = 0
  for letter in s:
    if letter != '\t': result.add letter
    elif tabSize > 0: result.add spaces(tabSize - (result.len - lineStart) mod tabSize)
    if letter == '\n': lineStart = result.len

func partition*(s: string, sep: string, right: bool = false): (string, string, string) =
  ## What comes before the first separator, or with `right` the last, then the separator, and what follows it.
  let start = if right: s.rfind(sep) else: s.find(sep)
  if start >= 0: (s[0 ..< start], sep, s.substr(start + sep.len))
  elif right: ("", "", s)
  else: (s, "", "")

func rpartition*(s: string, sep: string): (string, string, string) = partition(s, sep, right = true)
