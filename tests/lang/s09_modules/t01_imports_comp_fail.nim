discard """
description: '''
A name that two imports offer is ambiguous.
'''
targets: "c js vm"
errormsg: "ambiguous identifier: 'limit'"
line: 15
"""

import mcounter, mgauge

## Say which module's name is meant.

echo mgauge.limit
echo limit
