"""The same kernel, compiled for AVX2 and BMI2. Import it only if `portable.has_avx2()`."""

include "portable.pyx"
