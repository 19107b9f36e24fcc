import exactpss as ep

small = ep.domains.matrices(3, 5)  # every matrix up to 3 x 5 with entries -1, 0 and 1


@ep.statement("conjecture", small, symmetries="equivalence", expect="refuted")
def conjecture(D):
    """A PSS with at most 2n vectors is a positive basis."""
    n, m = D.shape
    ep.assume(m <= 2 * n and ep.is_pss(D))
    return ep.is_positive_basis(D)


@ep.statement("repaired", small, symmetries="equivalence")
def repaired(D):
    """A PSS with n + 1 vectors is a positive basis."""
    n, m = D.shape
    ep.assume(m == n + 1 and ep.is_pss(D))
    return ep.is_positive_basis(D)
