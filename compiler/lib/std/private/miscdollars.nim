## Under this name, the helpers of Nim's own test suite (`stdtest/testutils`) look for `toLocation`.

template toLocation*(result: var string, file: string | cstring, line: int, col: int) =
  ## Adds `file(line, col)`, without a line or column that is not positive.
  result.add file
  if line > 0: result.add '(' & $line & (if col > 0: ", " & $col else: "") & ')'
