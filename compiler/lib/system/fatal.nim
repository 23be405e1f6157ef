proc raiseDefect(defect: sink ref Defect) {.noreturn.} =
  when defined(nimPanics):
    when nimvm: raise defect
    else:
      prepareRaise(defect, nil, nil, nil, 0)
      panic(defect)
  else:
    raise defect

template fatal(defect: typedesc, message: string) =
  raiseDefect(newException(defect, message))
