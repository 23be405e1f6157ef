## How the collections print.

template listing*(collection: untyped, opener, closer: char): string =
  var text = $opener
  for element in collection:
    if text.len > 1: text.add ", "
    text.addQuoted element
  text & closer
