"""The proved maxima X(k), X_m(k) and Z_p(d), with witnesses. doc/maxima.rst has the proofs.

``splitting`` bounds every count by a coefficient of a power of one series, and spreads digits
apart to attain the bound. ``finite`` searches a block that is too small to hold that witness.
"""

from sage_extdim.core.maxima.budget import SearchIncomplete
from sage_extdim.core.maxima.quantities import max_ext_dim, max_r_p

__all__ = ["SearchIncomplete", "max_ext_dim", "max_r_p"]
