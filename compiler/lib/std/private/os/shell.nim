# Command lines as text.

const blanks = {' ', '\t', '\n', '\r'}

func quoteShellPosix*(s: string): string =
  ## One word for a POSIX shell, quoted only when it has to be.
  const harmless = {'%', '+', '-', '.', '/', '_', ':', '=', '@', '0' .. '9', 'A' .. 'Z', 'a' .. 'z'}
  var needsQuotes = s.len == 0
  for letter in s:
    if letter notin harmless: needsQuotes = true
    if letter == '\'': result.add "'\"'\"'" else: result.add letter
  if needsQuotes: result = "'" & result & "'"

func quoteShellWindows*(s: string): string =
  ## One word for the Windows C runtime, to which backslashes are special only before a quote.
  let needsQuotes = s.len == 0 or ' ' in s or '\t' in s
  var backslashes = 0
  for letter in s:
    if letter == '"':
      for _ in 0 .. backslashes: result.add '\\'
    backslashes = if letter == '\\': backslashes + 1 else: 0
    result.add letter
  if needsQuotes:
    for _ in 1 .. backslashes: result.add '\\'
    result = '"' & result & '"'

func quoteShell*(s: string): string = quoteShellPosix(s)

func quoteShellCommand*(args: openArray[string]): string =
  for index, argument in args:
    if index > 0: result.add ' '
    result.add quoteShell(argument)

func parseCmdLine*(c: string): seq[string] =
  ## Splits at blanks. A word that starts with a quote runs to the matching one.
  var index = 0
  while index < c.len:
    if c[index] notin blanks:
      let isQuoted = c[index] in {'"', '\''}
      let enders = if isQuoted: {c[index]} else: blanks
      if isQuoted: inc index
      let start = index
      while index < c.len and c[index] notin enders: inc index
      result.add c.substr(start, index - 1)
    inc index

func exitStatusLikeShell*(status: cint): cint =
  ## Decodes a wait status. Death by a signal gives 128 plus its number.
  let signal = status and 0x7F
  if signal != 0: 128 + signal else: (status shr 8) and 0xFF
