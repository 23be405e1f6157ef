# Removing, replacing and escaping parts of a string.

func strip*(s: string, leading = true, trailing = true, chars: set[char] = Whitespace): string =
  let first = if leading: skipWhile(s, chars) else: 0
  var last = s.high
  while trailing and last >= first and s[last] in chars: dec last
  substr(s, first, last)

func delete*(s: var string, slice: Slice[int]) =
  if slice.a < 0 or slice.b < -1 or slice.b >= s.len or slice.a > s.len:
    raise newException(IndexDefect, $(slice: slice, len: s.len))
  if slice.b >= slice.a: s = substr(s, 0, slice.a - 1) & substr(s, slice.b + 1)

func delete*(s: var string, first, last: int) {.deprecated: "use `delete(s, first..last)`".} =
  if last >= first: s = substr(s, 0, first - 1) & substr(s, last + 1)

func removePrefix*(s: var string, chars: set[char] = Newlines) = s = substr(s, skipWhile(s, chars))
func removePrefix*(s: var string, c: char) = removePrefix(s, {c})
func removePrefix*(s: var string, prefix: string) = s = substr(s, skip(s, prefix))

func removeSuffix*(s: var string, chars: set[char] = Newlines) =
  var length = s.len
  while length > 0 and s[length - 1] in chars: dec length
  s.setLen length

func removeSuffix*(s: var string, c: char) = removeSuffix(s, {c})

func removeSuffix*(s: var string, suffix: string) =
  if s.endsWith(suffix): s.setLen(s.len - suffix.len)

func stripLineEnd*(s: var string) =
  ## Removes one CR, LF, CRLF, form feed or vertical tab.
  if s.endsWith("\r\n"): s.setLen(s.len - 2)
  elif s.len > 0 and s[s.high] in {'\r', '\n', '\f', '\v'}: s.setLen(s.len - 1)

func replace*(s, sub: string, by = ""): string =
  if sub.len == 0: return s
  var start = 0
  var found = find(s, sub)
  while found >= 0:
    result.add substr(s, start, found - 1)
    result.add by
    start = found + sub.len
    found = find(s, sub, start)
  result.add substr(s, start)

func replace*(s: string, sub, by: char): string =
  result = newStringOfCap(s.len)
  for c in s: result.add(if c == sub: by else: c)

func replaceWord*(s, sub: string, by = ""): string =
  ## Replaces `sub` only where no letter, digit or underscore touches it.
  func isInWord(s: string, index: int): bool = index in 0 ..< s.len and (s[index] in IdentChars or s[index] > '\x7F')
  var index = 0
  while index < s.len:
    if skip(s, sub, index) > 0 and not isInWord(s, index - 1) and not isInWord(s, index + sub.len):
      result.add by
      index += sub.len
    else:
      result.add s[index]
      inc index

func multiReplace*(s: string, replacements: varargs[(string, string)]): string =
  ## Replaces in one pass. At each place, the first pair that fits is used.
  var index = 0
  while index < s.len:
    block place:
      for replacement in replacements:
        if skip(s, replacement[0], index) > 0:
          result.add replacement[1]
          index += replacement[0].len
          break place
      result.add s[index]
      inc index

func hexDigit(value: int): char = "0123456789ABCDEF"[value and 15]

func escape*(s: string, prefix = "\"", suffix = "\""): string =
  ## Writes what is not printable ASCII as `\xHH`, and puts a backslash before quotes and backslashes.
  result = prefix
  for c in s:
    if c in {'\\', '\'', '"'}: result.add '\\' & c
    elif c in ' ' .. '~': result.add c
    else: result.add "\\x" & hexDigit(ord(c) shr 4) & hexDigit(ord(c))
  result.add suffix

func unescape*(s: string, prefix = "\"", suffix = "\""): string =
  ## Undoes `escape`.
  if not s.startsWith(prefix): raise newException(ValueError, "String does not start with: " & prefix)
  if not s.endsWith(suffix): raise newException(ValueError, "String does not end in: " & suffix)
  var index = prefix.len
  while index < s.len - suffix.len:
    if s[index] != '\\' or index + 1 >= s.len:
      result.add s[index]
      inc index
    elif s[index + 1] == 'x':
      var code = 0
      index += 2 + parseHex(s, code, index + 2, maxLen = 2)
      result.add char(code)
    else:
      if s[index + 1] notin {'\\', '\'', '"'}: result.add '\\'
      result.add s[index + 1]
      index += 2
