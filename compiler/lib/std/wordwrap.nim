## Breaking text into lines.

import std/[strutils, unicode]

iterator graphemes(text: string): string =
  var start = 0
  while start < text.len:
    let length = graphemeLen(text, start)
    yield text.substr(start, start + length - 1)
    start += length

func width(text: string): int =
  for _ in graphemes(text): inc result

func wrapWords*(s: string, maxLineWidth = 80, splitLongWords = true, seps: set[char] = Whitespace,
                newLine = "\n"): string =
  ## Fills each line with as many words as fit. The text's own line breaks count as a space.
  var (room, gap) = (maxLineWidth, "")
  for (token, isGap) in tokenize(s, seps):
    if isGap:
      gap = token.multiReplace(("\r", ""), ("\n", ""))
      if gap.len == 0: gap = " "
      room -= gap.width
    elif token.width <= room:
      result.add gap & token
      room -= token.width
    elif splitLongWords and token.width > maxLineWidth:
      for grapheme in graphemes(token):
        if room <= 0:
          result.add newLine
          room = maxLineWidth
        result.add grapheme
        dec room
    else:
      result.add newLine & token
      room = maxLineWidth - token.width
