/* The C runtime. It is one translation unit, compiled once for each C compiler and set of options. */
#define NIMRT_IMPLEMENTATION
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include "nimrt.h"

#include "process.c"
#include "memory.c"
#include "sequences.c"
#include "numbers.c"
#include "cells.c"
#include "deep_copy.c"
