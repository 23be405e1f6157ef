## Command lines of the form `-a -bc -d:1 --long --key=value argument`.

import std/os

type
  CmdLineKind* = enum
    cmdEnd, cmdArgument, cmdLongOption, cmdShortOption
  OptParser* = object of RootObj
    kind*: CmdLineKind
    key*, val*: string
    pos*: int ## Within the current word, where a group of short options goes on. Otherwise 0.
    words: seq[string]
    index: int
    shortNoVal: set[char]
    longNoVal: seq[string]
    allowWhitespaceAfterColon: bool

const
  assigners = {':', '='}
  blanks = {' ', '\t'}

proc initOptParser*(cmdline: seq[string], shortNoVal: set[char] = {}, longNoVal: seq[string] = @[],
                    allowWhitespaceAfterColon = true): OptParser =
  ## An empty `cmdline` means the program's own. Once some options are declared to take no value, the other short
  ## ones may be written `-d1`, and the other long ones `--key value`.
  OptParser(words: if cmdline.len > 0: cmdline else: commandLineParams(), shortNoVal: shortNoVal,
            longNoVal: longNoVal, allowWhitespaceAfterColon: allowWhitespaceAfterColon)

proc initOptParser*(cmdline = "", shortNoVal: set[char] = {}, longNoVal: seq[string] = @[],
                    allowWhitespaceAfterColon = true): OptParser =
  result = initOptParser(parseCmdLine(cmdline), shortNoVal, longNoVal, allowWhitespaceAfterColon)

func skipping(word: string, start: int, skipped: set[char]): int =
  result = start
  while result < word.len and word[result] in skipped: inc result

proc readShortOption(p: var OptParser, word: string) =
  p.kind = cmdShortOption
  p.key = word.substr(p.pos, p.pos)
  let rest = word.skipping(p.pos + 1, blanks)
  p.pos = 0
  if rest >= word.len: discard
  elif word[rest] in assigners: p.val = word.substr(word.skipping(rest + 1, blanks))
  elif p.shortNoVal != {} and p.key[0] notin p.shortNoVal: p.val = word.substr(rest)
  else:
    p.pos = rest
    dec p.index

proc readLongOption(p: var OptParser, word: string) =
  p.kind = cmdLongOption
  let keyEnd = word.skipping(2, {low(char) .. high(char)} - assigners - blanks)
  p.key = word[2 ..< keyEnd]
  let rest = word.skipping(keyEnd, blanks)
  let isAssigned = rest < word.len and word[rest] in assigners
  if isAssigned: p.val = word.substr(word.skipping(rest + 1, blanks))
  let takesNextWord =
    if isAssigned: p.val.len == 0 and p.allowWhitespaceAfterColon
    else: p.longNoVal.len > 0 and p.key notin p.longNoVal
  if takesNextWord and p.index < p.words.len:
    p.val = p.words[p.index]
    inc p.index

proc next*(p: var OptParser) =
  ## Sets `kind`, `key` and `val`. An argument is in `key`.
  (p.kind, p.key, p.val) = (cmdEnd, "", "")
  if p.index >= p.words.len: return
  let word = p.words[p.index]
  inc p.index
  if p.pos > 0: p.readShortOption word
  elif word.substr(0, 1) == "--": p.readLongOption word
  elif word.substr(0, 0) == "-":
    p.pos = 1
    p.readShortOption word
  else: (p.kind, p.key) = (cmdArgument, word)

proc remainingArgs*(p: OptParser): seq[string] = p.words[p.index .. ^1]

proc cmdLineRest*(p: OptParser): string =
  ## The words not yet parsed, quoted for a shell.
  quoteShellCommand(p.remainingArgs)

iterator getopt*(p: var OptParser): tuple[kind: CmdLineKind, key, val: string] =
  ## Starts again from the first word.
  (p.index, p.pos) = (0, 0)
  while (p.next(); p.kind != cmdEnd): yield (p.kind, p.key, p.val)

iterator getopt*(cmdline: seq[string] = @[], shortNoVal: set[char] = {},
                 longNoVal: seq[string] = @[]): tuple[kind: CmdLineKind, key, val: string] =
  var parser = initOptParser(cmdline, shortNoVal, longNoVal)
  for option in getopt(parser): yield option
