## Moments, lengths of time, and dates of the proleptic Gregorian calendar. Leap seconds are not counted.

import std/private/hosting

include "private/times/durations"
include "private/times/calendar"
include "private/times/zones"
include "private/times/intervals"
include "private/times/patterns"
include "private/times/parsing"
