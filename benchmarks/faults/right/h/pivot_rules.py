"""Bland's rule for the primal and the dual method. None means there is no candidate."""
EPSILON = 1e-9


def lowest_label(positions, labels):
    return min(positions, key=lambda k: labels[k], default=None)


def first_negative(values, labels):
    negative = [k for k, v in enumerate(values) if v < -EPSILON]
    return lowest_label(negative, labels)


def ratio_test(tops, bottoms, labels):
    ratios = {k: tops[k] / v for k, v in enumerate(bottoms) if v > EPSILON}
    if len(ratios) == 0:
        return None
    least = min(ratios.values())
    ties = [k for k in ratios if ratios[k] - least < EPSILON]
    return lowest_label(ties, labels)
