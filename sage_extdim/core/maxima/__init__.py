"""The proved maxima X(k), X_m(k) and Z_p(d), with witnesses. doc/maxima.rst has the proofs.

``splitting`` bounds every count by a coefficient of a power of one series, and spreads digits
apart to attain the bound. ``runs`` applies it to a fixed source. In a block too small for that
witness, ``finite`` searches the ``paths`` with the maps of ``carries``, or ``scan`` tries them all.
"""

from sage_extdim.core.maxima.budget import SearchIncomplete
from sage_extdim.core.maxima.quantities import max_ext_dim, max_r_p

__all__ = ["SearchIncomplete", "max_ext_dim", "max_r_p"]
