"""The first example of the README. `make demo` runs it."""

from sage_extdim import Delta, GL2Block

B = GL2Block(3)
print("sage: B = GL2Block(3); B.ext_dim(2, Delta(1), Delta(20))")
print(B.ext_dim(2, Delta(1), Delta(20)))
print("sage: B.ext_dim(100, Delta(1), Delta(2*3^200 + 1))")
print(B.ext_dim(100, Delta(1), Delta(2 * 3**200 + 1)))
