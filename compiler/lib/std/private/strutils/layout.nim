# Padding and indentation.

func repeat*(c: char, count: Natural): string =
  result = newStringOfCap(count)
  for _ in 0 ..< count: result.add c

func repeat*(s: string, n: Natural): string =
  result = newStringOfCap(s.len * n)
  for _ in 0 ..< n: result.add s

func spaces*(n: Natural): string = repeat(' ', n)
func align*(s: string, count: Natural, padding = ' '): string = repeat(padding, max(0, count - s.len)) & s
func alignLeft*(s: string, count: Natural, padding = ' '): string = s & repeat(padding, max(0, count - s.len))

func center*(s: string, width: int, fillChar: char = ' '): string =
  ## An odd character of padding goes to the right.
  let missing = max(0, width - s.len)
  repeat(fillChar, missing div 2) & s & repeat(fillChar, missing - missing div 2)

func indent*(s: string, count: Natural, padding: string = " "): string =
  let margin = repeat(padding, count)
  margin & join(splitLines(s), "\n" & margin)

func unindent*(s: string, count: Natural = int.high, padding: string = " "): string =
  ## Removes up to `count` copies of `padding` from the start of each line.
  var lines = splitLines(s)
  for line in mitems(lines):
    var removed = 0
    while removed < count and skip(line, padding, removed * padding.len) > 0: inc removed
    line = substr(line, removed * padding.len)
  join(lines, "\n")

func indentation*(s: string): Natural =
  ## The number of spaces that all lines but the blank ones start with.
  var least = high(int)
  for line in splitLines(s):
    let margin = skipWhile(line, {' '})
    if margin < line.len: least = min(least, margin)
  if least == high(int): 0 else: least

func dedent*(s: string, count: Natural = indentation(s)): string = unindent(s, count)

func insertSep*(s: string, sep = '_', digits = 3): string =
  ## Groups the digits from the right. What comes before the first digit stays as it is.
  let first = skipUntil(s, Digits)
  for index, c in s:
    if index > first and (s.len - index) mod digits == 0: result.add sep
    result.add c
