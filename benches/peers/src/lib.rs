//! qi beside inari and MPFR.
