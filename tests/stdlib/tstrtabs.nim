discard """
description: '''
`std/strtabs`.
'''
targets: "c js vm"
"""

import std/[os, strtabs]

proc main() =
  let table = newStringTable({"First_Name": "Ada"}, modeStyleInsensitive)
  table["firstname"] = "Grace"
  table["FIRSTNAME"].add "!"
  doAssert $table == "{First_Name: Grace!}" and table.len == 1 and table.mode == modeStyleInsensitive
  doAssert "$first_name ${FirstName}? $$1" % table == "Grace! Grace!? $1"
  doAssert `%`("$no", table, {useKey}) == "$no" and `%`("$no", table, {useEmpty}) == ""
  doAssertRaises(ValueError): discard "$no" % table
  doAssertRaises(KeyError): discard table["no"]
  var seen = ""
  for key in table.keys: seen.add key
  for value in table.values: seen.add value
  doAssert seen == "First_NameGrace!"
  table.del "firstName"
  doAssert "firstName" notin table and table.getOrDefault("firstName", "none") == "none"

  let exact = newStringTable("a", "1", "A", "2", modeCaseSensitive)
  doAssert exact.len == 2
  exact.clear modeCaseInsensitive
  exact["a_b"] = "1"
  doAssert exact.hasKey("A_B") and not exact.hasKey("ab")
  exact.clear()
  doAssert $exact == "{:}"

main()

when not defined(js):
  putEnv("TSNIM_GREETING", "hello")
  doAssert `%`("$TSNIM_GREETING", newStringTable(modeCaseSensitive), {useEnvironment}) == "hello"
