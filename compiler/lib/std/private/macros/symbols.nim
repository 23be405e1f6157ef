proc symKind*(symbol: NimNode): NimSymKind {.magic: "VmIntrinsic", noSideEffect.}
proc typeKind*(n: NimNode): NimTypeKind {.magic: "VmIntrinsic", noSideEffect.}
proc genSym*(kind: NimSymKind = nskLet, ident = ""): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## A symbol that no other code can name.
proc owner*(sym: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc isExported*(n: NimNode): bool {.magic: "VmIntrinsic", noSideEffect.}
proc isInstantiationOf*(instanceProcSym, genProcSym: NimNode): bool {.magic: "VmIntrinsic", noSideEffect.}
proc getImpl*(symbol: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## A copy of the symbol's definition, or `nnkNilLit`.
proc getImplTransformed*(symbol: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## Like `getImpl`: no transformation here works on trees.
proc signatureHash*(n: NimNode): string {.magic: "VmIntrinsic", noSideEffect.}
proc symBodyHash*(s: NimNode): string {.magic: "VmIntrinsic", noSideEffect.}
  ## It covers the routines and constants that the body uses, however indirectly.

proc getType*(n: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## The structure of the node's type.
proc getType*(n: typedesc): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc getTypeInst*(n: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## The type as a declaration would name it.
proc getTypeInst*(n: typedesc): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc getTypeImpl*(n: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## The type as its definition spells it out.
proc getTypeImpl*(n: typedesc): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc sameType*(a, b: NimNode): bool {.magic: "VmIntrinsic", noSideEffect.}
proc getSize*(arg: NimNode): int {.magic: "VmIntrinsic", noSideEffect.}
  ## Negative when only the C compiler knows, as are the next two.
proc getAlign*(arg: NimNode): int {.magic: "VmIntrinsic", noSideEffect.}
proc getOffset*(arg: NimNode): int {.magic: "VmIntrinsic", noSideEffect.}

proc dynamicBindSym(name: string, rule: BindSymRule): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## What the checker calls for a `bindSym` of a computed name.

proc bindSym*(ident: string | NimNode, rule: BindSymRule = brClosed): NimNode {.magic: "BindSym", noSideEffect.}
  ## The symbols of that name that are in scope at this call.
