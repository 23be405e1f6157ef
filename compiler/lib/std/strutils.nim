## Everyday routines for strings of bytes. For UTF-8 text, see `std/unicode`.

import std/parseutils
import std/private/[ascii, float_primitives]
from std/unicode import toLower, toUpper

export toLower, toUpper

include "private/strutils/characters"
include "private/strutils/searching"
include "private/strutils/splitting"
include "private/strutils/editing"
include "private/strutils/layout"
include "private/strutils/parsing"
include "private/strutils/numbers"
include "private/strutils/substitution"
