## Helpers for the built-in `set`.

proc enumValues(T: typedesc[enum]): auto {.magic: "TypeTrait", noSideEffect.}

template toSet*(iter: untyped): untyped =
  ## The set of what a loop over `iter` yields.
  var members: set[typeof(block: (for element in iter: element))]
  for element in iter: members.incl element
  members

func fullSet*[T](U: typedesc[T]): set[T] =
  when T is Ordinal: {low(T) .. high(T)} else: toSet(enumValues(T))

func complement*[T](s: set[T]): set[T] = fullSet(T) - s

func `[]=`*[T](t: var set[T], key: T, val: bool) =
  if val: t.incl key else: t.excl key
