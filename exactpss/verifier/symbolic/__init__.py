"""Claims about matrices with algebraic entries or with parameters.

They are proved by the checks for rational matrices, run on `values` whose comparisons mean
"everywhere on a domain". The domains are a root or an interval (`line`), and the signs of several
parameters (`orthant`). The claims themselves are in `algebraic` and `families`.
"""
