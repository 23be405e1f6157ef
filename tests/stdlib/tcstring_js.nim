discard """
  description: "A JavaScript string cannot be changed through a cstring"
  targets: "js"
  errormsg: "cstring doesn't support `[]=` operator"
"""

var text = cstring"ab"
text[0] = 'x'
