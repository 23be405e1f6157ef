## Tables from strings to strings, whose keys may ignore case or style.

import std/tables
from std/os import existsEnv, getEnv

type
  StringTableMode* = enum
    modeCaseSensitive, modeCaseInsensitive, modeStyleInsensitive
  StringTableObj* = object of RootObj
    entries: Table[string, tuple[key, value: string]] ## By the key's plain form.
    mode: StringTableMode
  StringTableRef* = ref StringTableObj
  FormatFlag* = enum
    useEnvironment, useEmpty, useKey

func plain(t: StringTableRef, key: string): string =
  if t.mode == modeCaseSensitive: return key
  for letter in key:
    if letter in 'A' .. 'Z': result.add chr(ord(letter) + 32)
    elif letter != '_' or t.mode != modeStyleInsensitive: result.add letter

func mode*(t: StringTableRef): StringTableMode = t.mode
func len*(t: StringTableRef): int = t.entries.len
func hasKey*(t: StringTableRef, key: string): bool = t.plain(key) in t.entries
func contains*(t: StringTableRef, key: string): bool = t.hasKey(key)

proc `[]`*(t: StringTableRef, key: string): var string =
  if key notin t: raise newException(KeyError, "key not found: " & key)
  t.entries[t.plain(key)].value

proc `[]=`*(t: StringTableRef, key, val: string) =
  ## A key keeps the spelling with which it was first set.
  t.entries.mgetOrPut(t.plain(key), (key, "")).value = val

proc getOrDefault*(t: StringTableRef, key: string, default: string = ""): string =
  t.entries.getOrDefault(t.plain(key), (key, default)).value

proc del*(t: StringTableRef, key: string) = t.entries.del t.plain(key)
proc clear*(s: StringTableRef) = s.entries.clear()

proc clear*(s: StringTableRef, mode: StringTableMode) =
  s.clear()
  s.mode = mode

iterator pairs*(t: StringTableRef): tuple[key, value: string] =
  for entry in t.entries.values: yield entry

iterator keys*(t: StringTableRef): string =
  for entry in t.entries.values: yield entry.key

iterator values*(t: StringTableRef): string =
  for entry in t.entries.values: yield entry.value

proc newStringTable*(mode: StringTableMode): StringTableRef = StringTableRef(mode: mode)

proc newStringTable*(keyValuePairs: varargs[string], mode: StringTableMode): StringTableRef =
  ## Keys and values alternate.
  result = newStringTable(mode)
  for pair in 0 ..< keyValuePairs.len div 2: result[keyValuePairs[2 * pair]] = keyValuePairs[2 * pair + 1]

proc newStringTable*(keyValuePairs: varargs[tuple[key, val: string]],
                     mode: StringTableMode = modeCaseSensitive): StringTableRef =
  result = newStringTable(mode)
  for (key, value) in keyValuePairs: result[key] = value

proc `$`*(t: StringTableRef): string =
  if t.len == 0: return "{:}"
  for key, value in t: result.add (if result.len == 0: "{" else: ", ") & key & ": " & value
  result.add '}'

proc substitute(t: StringTableRef, key: string, flags: set[FormatFlag]): string =
  if key in t: t[key]
  elif useEnvironment in flags and existsEnv(key): getEnv(key)
  elif useKey in flags: '$' & key
  elif useEmpty in flags: ""
  else: raise newException(ValueError, "format string: key not found: " & key)

proc `%`*(f: string, t: StringTableRef, flags: set[FormatFlag] = {}): string =
  ## Replaces `$key` and `${key}`. `$$` is a dollar sign.
  const nameStart = {'a' .. 'z', 'A' .. 'Z', '_', '\x80' .. '\xFF'}
  var index = 0
  while index < f.len:
    let next = if f[index] == '$' and index < f.high: f[index + 1] else: ' '
    var stop = index + 1
    if next == '{':
      while stop < f.len and f[stop] != '}': inc stop
      result.add t.substitute(f[index + 2 ..< stop], flags)
      inc stop
    elif next in nameStart:
      while stop < f.len and f[stop] in nameStart + {'0' .. '9'}: inc stop
      result.add t.substitute(f[index + 1 ..< stop], flags)
    else:
      result.add f[index]
      if next == '$': inc stop
    index = stop
