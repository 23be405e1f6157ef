import { ignoreStyle } from "../source/identifier.ts";

// The names that `--hint` and `--warning` accept. Existing configurations name many that tsnim never reports.

const hintNames = `Success SuccessX CC LineTooLong XDeclaredButNotUsed DuplicateModuleImport XCannotRaiseY
  ConvToBaseNotNeeded ConvFromXtoItselfNotNeeded ExprAlwaysX QuitCalled Processing ProcessingStmt CodeBegin CodeEnd Conf
  Path CondTrue CondFalse Name Pattern Exec Link Dependency Source Performance StackTrace GCStats GlobalVar ExpandMacro
  User UserRaw ExtendedContext MsgOrigin ErrKind DeclaredLoc ImplicitObjConv SourceCodeFilterOutput UnknownHint`;

const warningNames = `CannotOpenFile OctalEscape XIsNeverRead XmightNotBeenInit Deprecated ConfigDeprecated DotLikeOps
  SmallLshouldNotBeUsed UnknownMagic RedefinitionOfLabel UnknownSubstitutionX BrokenLink LanguageXNotSupported
  FieldXNotSupported CommentXIgnored TypelessParam UseBase WriteToForeignHeap UnsafeCode UnusedImport
  InheritFromException EachIdentIsTuple UnsafeSetLen UnsafeDefault ProveInit ProveField ProveIndex UnreachableElse
  UnreachableCode IndexCheck GcUnsafe GcUnsafe2 Uninit GcMem Destructor LockLevel ResultShadowed Spacing CaseTransition
  CycleCreated ObservableStores StrictNotNil ResultUsed CannotOpen FileChanged EnumConv AnyEnumConv HoleEnumConv
  CStringConv PtrToCstringConv Effect User BareExcept ImplicitDefaultValue UnknownWarning UnknownHint`;

const byStyle = (names: string): ReadonlyMap<string, string> =>
  new Map(names.split(/\s+/).map((name) => [ignoreStyle(name), name]));

/** By `ignoreStyle(name)`. */
export const noteCategories = { hint: byStyle(hintNames), warning: byStyle(warningNames) } as const;
