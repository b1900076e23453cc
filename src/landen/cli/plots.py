"""Pictures, by matplotlib, which is an extra. Floats are used for drawing only."""

from importlib import import_module
from pathlib import Path
from typing import Any

from flint import fmpq

from landen.certified.orbit_table import Row
from landen.notation.tokens import printable
from landen.support.errors import InputError
from landen.theorems import curve_point, phi

_FORMATS = (".png", ".svg", ".pdf")


def require_plot(file: str) -> None:
    """Fail before any work is done."""
    path = Path(file)
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"the picture's name must end in {', '.join(_FORMATS)}: {printable(file)}")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {printable(file)}: its folder does not exist")
    try:
        import_module("matplotlib.figure")
    except ImportError:
        raise InputError("--plot needs matplotlib: pip install matplotlib") from None


def _figure(width: float, height: float) -> Any:
    return import_module("matplotlib.figure").Figure(figsize=(width, height), layout="constrained")


def _save(figure: Any, file: str) -> None:
    try:
        figure.savefig(file, dpi=100, metadata={"Software": None} if file.lower().endswith(".png") else None)
    except OSError as error:
        raise InputError(f"cannot write {printable(file)}: {error.strerror}") from None


def convergence(names: list[str], rows: list[Row], file: str) -> None:
    figure = _figure(9, 3.8)
    left, right = figure.subplots(1, 2)
    values = [[min(max(float(x), -1e300), 1e300) for x in row.entries] for row in rows]
    for name, column in zip(names, zip(*values, strict=True), strict=True):
        letter, index = name[0], name[1:]
        left.plot(column, "o-" if letter == "a" else "s--", markersize=4, label=f"${letter}_{{{index}}}$")
    left.set_yscale("log" if min(map(min, values)) > 0 else "symlog")
    left.set_title("The coefficients")
    if len(names) <= 12:
        left.legend(ncols=2)
    bars = right.bar(range(len(rows)), [row.digits for row in rows])
    right.bar_label(bars, fontsize=8 if len(rows) < 20 else 0)
    right.set_title("Digits of $L$ that the step fixes")
    for axes in (left, right):
        axes.set_xlabel("step")
        axes.xaxis.get_major_locator().set_params(integer=True)
    right.yaxis.get_major_locator().set_params(integer=True)
    _save(figure, file)


def curves(orbit: list[Row], file: str) -> None:
    numpy = import_module("numpy")
    path = numpy.array([[float(x) for x in row.entries[:2]] for row in orbit]).clip(-1e150, 1e150)
    figure = _figure(10, 5.4)
    whole, close = figure.subplots(1, 2)
    first = numpy.array([list(map(float, curve_point(fmpq(101, 100) ** k))) for k in range(-400, 401)])
    for axes, low, high in ((whole, min(0, path.min()), max(30, 1.1 * path.max())), (close, 0, 7)):
        x, y = numpy.meshgrid(*[numpy.linspace(0, high, 700)] * 2)
        a1, a2 = _step(*_step(x, y))
        axes.plot([0, high], [0, high], color="black", linewidth=1, label="the diagonal")
        axes.plot(*first.T, color="tab:blue", label="$X_1$")
        # Close to (3, 3) the difference is below the rounding error, and its sign is noise.
        gap = numpy.ma.masked_inside(a1 - a2, -1e-14, 1e-14)
        axes.contour(x, y, gap, levels=[0], colors="tab:orange", linewidths=1.5)
        axes.plot([], [], color="tab:orange", label="$X_2$")
        axes.plot(*path.T, "o:", color="tab:green", markersize=5, label="an orbit")
        for n, point in enumerate(path):
            if abs(point - 3).max() > high / 60:
                axes.annotate(f"$x_{{{n}}}$", point, xytext=(5, 5), textcoords="offset points")
        axes.set(xlim=(low, high), ylim=(low, high), xlabel="$a_1$", ylabel="$a_2$", aspect="equal")
    whole.legend(loc="upper right", framealpha=1)
    whole.set_title("Computable sextics $z^6 + a_1 z^4 + a_2 z^2 + 1$")
    close.set_title("Around the fixed point (3, 3)")
    _save(figure, file)


def _step(a1: Any, a2: Any) -> list[Any]:
    """Φ₆ on arrays of floats."""
    step = phi(3)

    def at(p: Any) -> Any:
        return sum(float(c) * a1 ** int(i) * a2 ** int(j) for (i, j, *_), c in p.terms())

    return [at(c) / at(step.base) ** float(e) for c, e in step.a]
