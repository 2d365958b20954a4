/* Stands in the wheel for LAPACK, BLAS and bzip2. CoinUtils links them, but slotfit never makes it
 * call them (see cmake/clp.cmake), and with Fortran's runtime they would be most of the wheel. */
#define ABSENT(name)                                                                               \
  void name(void) {                                                                                \
    __builtin_trap();                                                                              \
  }

ABSENT(dgetrf_)
ABSENT(dgetrs_)
ABSENT(BZ2_bzReadOpen)
ABSENT(BZ2_bzRead)
ABSENT(BZ2_bzReadClose)
ABSENT(BZ2_bzWriteOpen)
ABSENT(BZ2_bzWrite)
ABSENT(BZ2_bzWriteClose)
