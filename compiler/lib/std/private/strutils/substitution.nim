# Filling in `$#` (the next argument), `$1` or `${-1}` (by position), `$name` (from name and value pairs) and `$$`.

func argumentIndex(key: string, arguments: openArray[string]): int =
  ## Out of range when `key` stands for no argument.
  var position = 0
  if key.len > 0 and parseutils.parseInt(key, position) == key.len:
    return (if position < 0: arguments.len + position else: position - 1)
  for index in countup(0, arguments.len - 2, 2):
    if cmpIgnoreStyle(arguments[index], key) == 0: return index + 1
  -1

func addf*(s: var string, formatstr: string, a: varargs[string, `$`]) =
  const nameChars = {'a' .. 'z', 'A' .. 'Z', '0' .. '9', '_', '\x80' .. '\xFF'}
  var (index, next) = (0, 0)
  while index < formatstr.len:
    let c = formatstr[index]
    inc index
    if c != '$' or index == formatstr.len:
      s.add c
      continue
    var key = ""
    case formatstr[index]
    of '$':
      s.add '$'
      inc index
      continue
    of '#':
      inc next
      key = $next
      inc index
    of '{': index += parseUntil(formatstr, key, '}', index + 1) + 2
    of '0' .. '9', '-':
      key = substr(formatstr, index, index + skipWhile(formatstr, Digits, index + 1))
      index += key.len
    else: index += parseWhile(formatstr, key, nameChars, index)
    let chosen = argumentIndex(key, a)
    if key == "" or chosen notin 0 ..< a.len: raise newException(ValueError, "invalid format string")
    s.add a[chosen]

func `%`*(formatstr: string, a: openArray[string]): string = addf(result, formatstr, a)
func `%`*(formatstr, a: string): string = addf(result, formatstr, [a])
func format*(formatstr: string, a: varargs[string, `$`]): string = addf(result, formatstr, a)
