## JSON as a tree: building, reading, printing, and conversion to and from Nim's types.

import std/[hashes, macros, options, parsejson, parseutils, streams, tables, typetraits]

export tables.`$`
export JsonEventKind, JsonError, JsonParser, JsonKindError, JsonParsingError
export parsejson.open, parsejson.close, parsejson.str, parsejson.getInt, parsejson.getFloat, parsejson.kind
export getColumn, getLine, getFilename, errorMsg, errorMsgExpected, parsejson.next, raiseParseErr

include "private/json/nodes"
include "private/json/text"
include "private/json/conversions"
