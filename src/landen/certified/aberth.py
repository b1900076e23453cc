"""Root isolation that does not mind clusters or extreme scales.

FLINT doubles its precision after a fixed number of sweeps, and near a cluster a sweep gains about one bit.
Its time and memory are therefore exponential in the cluster's depth. Here Aberth's iteration starts from
the Newton polygon and restarts inside each cluster, as in Bini and Fiorentino's MPSolve. Only `_boxes`
needs to be right: the rest guesses.
"""

from itertools import pairwise
from math import prod

from flint import acb, acb_poly, arb, fmpq, fmpz_poly

from landen.support import caps, progress
from landen.support.precision import precision


def isolate(p: fmpz_poly, goal: int, guesses: list[acb]) -> list[acb]:
    """Disjoint boxes, one around each root of a squarefree p with p(0) != 0, accurate to `goal` bits."""
    prec, rounds = goal + 64, 0
    with precision(prec):
        points = [z.mid() for z in guesses or _starting_points(acb_poly(p).coeffs())]
    while True:
        caps.require_room(p.length(), prec)
        progress.report("separating close poles", rounds := rounds + 1)
        with precision(prec):
            value = acb_poly(p)
            settled = _sweeps(value, points)
            boxes = _boxes(value, points)
            clusters = _clusters(boxes)
            if not clusters and all(box.rel_accuracy_bits() >= goal for box in boxes):
                return boxes
        if settled or rounds % 16 == 0:
            prec *= 2
        with precision(prec):
            for cluster in clusters:
                _restart(acb_poly(p), points, cluster, prec)


def log_size(z: arb | acb) -> int:
    """An n with |z| < 2^n throughout a finite ball: the least one, nearly, unless z is 0."""
    mantissa, exponent = z.abs_upper().man_exp()
    return int(exponent) + mantissa.bit_length()


def _is_noise(z: acb) -> bool:
    return z.rel_accuracy_bits() < 6 or z.is_zero()


def _starting_points(coefficients: list[acb]) -> list[acb]:
    """Each edge of the Newton polygon gives as many roots as it is long. Its slope gives their size."""
    hull: list[tuple[int, int]] = []
    for k, c in enumerate(coefficients):
        if c.is_zero():
            continue
        y = log_size(c)
        while len(hull) > 1:
            (i, u), (j, v) = hull[-2:]
            if (v - u) * (k - j) > (y - v) * (j - i):  # the slope falls, so the last corner stays
                break
            hull.pop()
        hull.append((k, y))
    # The odd offset keeps the points from being symmetric about the real axis, which sweeps would preserve.
    return [
        arb(2) ** fmpq(y - v, j - i) * acb(fmpq(2 * k, j - i) + fmpq(4 + 7 * i, 17)).exp_pi_i()
        for (i, y), (j, v) in pairwise(hull)
        for k in range(j - i)
    ]


def _sweeps(value: acb_poly, points: list[acb]) -> bool:
    """Improve the points in place. True if the working precision can do no more for them."""
    slope = value.derivative()
    moving = list(range(len(points)))
    for _ in range(6):
        still = []
        for i in moving:
            z = points[i]
            residual = value(z)
            if _is_noise(residual):
                continue
            pull = sum([1 / (z - w) for w in points if w is not z], acb(0))
            moved = (z - 1 / (slope(z) / residual - pull).mid()).mid()
            if moved.is_finite() and moved != z:
                points[i] = moved
                still.append(i)
        moving = still
    return not moving


def _boxes(value: acb_poly, points: list[acb]) -> list[acb]:
    """The roots are the eigenvalues of diag(z) - W 1ᵀ, with W_i = p(z_i)/(lead Π (z_i - z_j)).
    By Gerschgorin's theorem, each of the discs |x - z_i| <= d |W_i| that meets no other holds exactly one."""
    d = len(points)
    boxes = []
    for i, z in enumerate(points):
        spread = prod([z - w for w in points[:i] + points[i + 1 :]], start=value[d])
        radius = (d * value(z).abs_upper() / spread.abs_lower()).abs_upper()
        radius = radius if radius.is_finite() else arb.pos_inf()
        boxes.append(acb(arb(z.real, radius), arb(z.imag, radius)))
    return boxes


def _clusters(boxes: list[acb]) -> list[list[int]]:
    """The connected groups of two or more overlapping boxes."""
    groups: list[list[int]] = []
    for i, box in enumerate(boxes):
        met = [group for group in groups if any(box.overlaps(boxes[j]) for j in group)]
        groups = [group for group in groups if group not in met] + [[i, *(j for group in met for j in group)]]
    return [group for group in groups if len(group) > 1]


def _restart(value: acb_poly, points: list[acb], cluster: list[int], prec: int) -> None:
    """A cluster of m roots has a simple root of the (m-1)th derivative at its centre. Start again from there,
    if the roots are much closer to it than the points are."""
    m = len(cluster)
    centre = (sum([points[i] for i in cluster], acb(0)) / m).mid()
    extent = max(log_size(points[i] - centre) for i in cluster)
    target = value
    for _ in range(m - 1):
        target = target.derivative()
    slope = target.derivative()
    for _ in range(prec.bit_length()):
        residual = target(centre)
        if _is_noise(residual):
            break
        centre = (centre - residual / slope(centre).mid()).mid()
    if not centre.is_finite():
        return
    local, derivative = [], value
    for k in range(1, m + 2):
        local.append(derivative(centre))
        derivative = derivative.derivative() * (1 / acb(k))
    offsets = _starting_points(local)
    if len(offsets) == m and max(map(log_size, offsets)) < extent - 2:
        for i, offset in zip(cluster, offsets, strict=True):
            points[i] = (centre + offset).mid()
