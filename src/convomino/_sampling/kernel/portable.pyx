"""The sampling kernel, for any processor."""

import math
import operator

include "machine.pxi"
include "random.pxi"
include "marks.pxi"
include "sorting.pxi"
include "grouped_words.pxi"
include "words.pxi"
include "rows.pxi"
include "grouped_walks.pxi"
include "stack_heights.pxi"
include "samplers.pxi"
include "measures.pxi"


def has_avx2():
    return cpu_has_avx2()
