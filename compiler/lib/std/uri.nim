## URIs, as in RFC 3986.

import std/[base64, strutils]

type
  Url* = distinct string
  Uri* = object
    scheme*, username*, password*: string
    hostname*, port*, path*, query*, anchor*: string
    opaque*: bool ## No `//` follows the scheme.
    isIpv6: bool
  UriParseError* = object of ValueError

proc uriParseError*(msg: string) {.noreturn.} = raise newException(UriParseError, msg)

func encodeUrl*(s: string, usePlus = true): string =
  for character in s:
    if character in Letters + Digits + {'-', '.', '_', '~'}: result.add character
    elif character == ' ' and usePlus: result.add '+'
    else: result.add '%' & toHex(ord(character), 2)

func decodeUrl*(s: string, decodePlus = true): string =
  ## A `%` without two hexadecimal digits stays as it is.
  var position = 0
  while position < s.len:
    if s[position] == '%' and position + 2 < s.len and s[position + 1] in HexDigits and s[position + 2] in HexDigits:
      result.add chr(parseHexInt(s[position + 1 .. position + 2]))
      position += 3
    else:
      result.add(if s[position] == '+' and decodePlus: ' ' else: s[position])
      inc position

func encodeQuery*(query: openArray[(string, string)], usePlus = true, omitEq = true): string =
  for (key, value) in query:
    if result.len > 0: result.add '&'
    result.add encodeUrl(key, usePlus)
    if value.len > 0 or not omitEq: result.add '=' & encodeUrl(value, usePlus)

func cut(text: var string, separator: char): string =
  ## Takes away the first separator and what follows, and gives the latter.
  let position = text.find(separator)
  if position < 0: return
  result = text.substr(position + 1)
  text.setLen position

func queryPairs(data: string): seq[tuple[key, value: string]] =
  var fields = data.split('&')
  if fields[^1].len == 0: discard fields.pop()
  for key in fields.mitems:
    let value = key.cut('=')
    if defined(nimLegacyParseQueryStrict) and '=' in value: uriParseError("'&' expected in '" & data & "'")
    result.add (decodeUrl(key), decodeUrl(value))

iterator decodeQuery*(data: string): tuple[key, value: string] =
  for pair in queryPairs(data): yield pair

func initUri*(isIpv6 = false): Uri = Uri(isIpv6: isIpv6)

func readAuthority(uri: var Uri, authority: string) =
  let at = authority.rfind('@')
  if at >= 0:
    uri.username = authority[0 ..< at]
    uri.password = uri.username.cut(':')
  uri.hostname = authority.substr(at + 1)
  uri.isIpv6 = uri.hostname.startsWith('[')
  if uri.isIpv6:
    uri.port = uri.hostname.cut(']')
    uri.port.removePrefix(':')
    uri.hostname.removePrefix('[')
  else:
    uri.port = uri.hostname.cut(':')

func parseUri*(uri: string): Uri =
  ## Any text is accepted. What is nothing else is the path.
  var rest = uri
  result.anchor = rest.cut('#')
  result.query = rest.cut('?')
  let colon = rest.find(':')
  if colon >= 0 and rest[0 ..< colon].allCharsInSet(Letters + Digits + {'+', '-', '.'}):
    result.scheme = rest[0 ..< colon]
    rest = rest.substr(colon + 1)
    result.opaque = not rest.startsWith("//")
  if rest.startsWith("//"):
    let stop = (rest & '/').find('/', 2)
    result.readAuthority(rest[2 ..< stop])
    result.path = rest.substr(stop)
  elif result.scheme == "mailto":
    result.readAuthority(rest)
  else:
    result.path = rest

func parseUri*(uri: string, result: var Uri) = result = parseUri(uri)
func isAbsolute*(uri: Uri): bool = uri.scheme != "" and (uri.hostname != "" or uri.path != "")

func `$`*(u: Uri): string =
  template optional(separator, part: string): string = (if part.len > 0: separator & part else: "")
  if u.scheme.len > 0: result = u.scheme & (if u.opaque: ":" else: "://")
  if u.username.len > 0: result.add u.username & optional(":", u.password) & "@"
  var host = u.hostname
  if host.endsWith('/'): host.setLen host.high
  result.add(if u.isIpv6: "[" & host & "]" else: host)
  result.add optional(":", u.port)
  result.add optional(if u.hostname.len > 0 and not u.path.startsWith('/'): "/" else: "", u.path)
  result.add optional("?", u.query) & optional("#", u.anchor)

func withoutDotSegments(path: string): string =
  let segments = path.split('/')
  let root = ord(path.startsWith('/'))
  var kept: seq[string]
  for index, segment in segments:
    if segment == ".." and kept.len > root: discard kept.pop()
    if segment notin [".", ".."]: kept.add segment
    elif index == segments.high: kept.add ""
  kept.join("/")

func combine*(base: Uri, reference: Uri): Uri =
  ## Resolves `reference` as a link on the page `base`, by section 5.2.2 of the RFC.
  if reference.scheme notin ["", base.scheme] or reference.hostname != "":
    result = reference
    if reference.scheme == "": result.scheme = base.scheme
  else:
    result = base
    result.anchor = reference.anchor
    if reference.path != "" or reference.query != "": result.query = reference.query
    if reference.path == "": return
    result.path =
      if reference.path.startsWith('/'): reference.path
      elif base.hostname != "" and base.path == "": '/' & reference.path
      else: base.path[0 .. base.path.rfind('/')] & reference.path
  result.path = withoutDotSegments(result.path)

func combine*(uris: varargs[Uri]): Uri =
  result = uris[0]
  for index in 1 .. uris.high: result = combine(result, uris[index])

func `/`*(x: Uri, path: string): Uri =
  ## Appends to the path, with one slash between the two.
  result = x
  if result.path.endsWith('/'): result.path.setLen result.path.high
  if not path.startsWith('/'): result.path.add '/'
  result.path.add path

func `?`*(u: Uri, query: openArray[(string, string)]): Uri =
  ## Replaces the query.
  result = u
  result.query = encodeQuery(query)

proc getDataUri*(data, mime: string, encoding = "utf-8"): string =
  assert encoding.len > 0 and mime.len > 0
  "data:" & mime & ";charset=" & encoding & ";base64," & base64.encode(data)
