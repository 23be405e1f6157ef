discard """
description: '''
`newWideCString` gives UTF-16, and `$` gives UTF-8 again.
'''
targets: "c"
"""

## A character beyond U+FFFF takes two units.

const text = "a\u00E9\u20AC\u{1F600}"
let wide = newWideCString(text)
doAssert wide.len == 5
doAssert $wide == text
