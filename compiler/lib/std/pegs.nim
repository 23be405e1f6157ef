## Parsing expression grammars, for matching, searching and replacing. Left recursion is not supported.

import std/[macros, strutils, unicode]

include "private/pegs/expressions"
include "private/pegs/printing"
include "private/pegs/matching"
include "private/pegs/notation"
include "private/pegs/searching"
