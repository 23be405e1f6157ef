## The `Cookie` and `Set-Cookie` headers of HTTP.

import std/[options, strtabs, strutils, times]

type SameSite* {.pure.} = enum
  Default, None, Lax, Strict

proc parseCookies*(s: string): StringTableRef =
  ## Reads what a client sends, such as `a=1; b=2`. The keys ignore case.
  result = newStringTable(modeCaseInsensitive)
  var start = 0
  while start < s.len and (let equals = s.find('=', start); equals >= 0):
    let semicolon = s.find(';', equals)
    let stop = if semicolon < 0: s.len else: semicolon
    result[s[start ..< equals].strip(trailing = false, chars = {' ', '\t'})] = s[equals + 1 ..< stop]
    start = stop + 1

proc setCookie*(key, value: string, domain = "", path = "", expires = "", noName = false, secure = false,
                httpOnly = false, maxAge = none(int), sameSite = SameSite.Default): string =
  ## With `noName`, only the header's value.
  doAssert secure or sameSite != SameSite.None, "a cookie with SameSite=None must be secure"
  result = (if noName: "" else: "Set-Cookie: ") & key & "=" & value
  for (name, text) in {"Domain": domain, "Path": path, "Expires": expires}:
    if text != "": result.add "; " & name & "=" & text
  if secure: result.add "; Secure"
  if httpOnly: result.add "; HttpOnly"
  if maxAge.isSome: result.add "; Max-Age=" & $maxAge.get
  if sameSite != SameSite.Default: result.add "; SameSite=" & $sameSite

proc setCookie*(key, value: string, expires: DateTime | Time, domain = "", path = "", noName = false, secure = false,
                httpOnly = false, maxAge = none(int), sameSite = SameSite.Default): string =
  let date = format(expires.utc, "ddd',' dd MMM yyyy HH:mm:ss 'GMT'")
  setCookie(key, value, domain, path, date, noName, secure, httpOnly, maxAge, sameSite)
