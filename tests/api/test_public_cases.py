"""Integrals from public bug reports, test suites and tables, under their sources."""

from fractions import Fraction

import pytest
from oracles import evaluated

import landen

# (integrand, lower, upper, 40 digits or None if it diverges)
CASES = [
    # sympy/sympy#28657
    ("100*x^2/(100*x^4-199*x^2+100)", "0", "oo", "15.70796326794896619231321691639751442099"),
    # sympy/sympy#21721
    ("1/(1+(x-2)^2)", "-oo", "oo", "3.141592653589793238462643383279502884197"),
    # sympy/sympy#27808
    ("1/((4*(x-1)^2+9)^2*(x^2+1)^2)", "-oo", "oo", "0.009577400941349560937784272193040277781613"),
    # sympy/sympy#12568
    ("1/(1+(2*x)^2)", "0", "3", "0.7028238246901348904760967009979039940501"),
    # sympy/sympy#27675
    ("(x+19/100)/(x+37/100)^2", "0", "1", "0.9539633880112825975992941018487930540452"),
    # sympy/sympy#18386
    ("(-x-x^2-1/(x+11/10))^2", "-1", "0", "8.451779384258065762117870011394752688385"),
    # sympy/sympy#9270
    ("1/x^2", "-1", "oo", None),
    # sympy/sympy#14040
    ("1/x", "-1", "1", None),
    # sympy/sympy#23337
    ("1/(x-3)", "1", "3", None),
    # axkr/symja_android_library#1283
    ("1/x^2", "-2", "1", None),
    # scipy/scipy#15212
    ("1/x^2", "0", "1", None),
    # JuliaMath/QuadGK.jl#82
    (
        "(21702437/10^8)*(6227007/10^7+(14335294/10^7)/(x+16759317/10^7))/(x+152924537/10^8-(2316349/10^7)/x)",
        "0",
        "1",
        None,
    ),
    # flintlib/arb#437
    ("x/(1-x)", "0", "1", None),
    # public Q&A or course notes
    ("12*(13*x^2-1)/(x^2+1)^14", "0", "oo", "-1.402235207444830093400912852045207878477"),
    ("2*x/((x+1)*(x^3+3*x^2+2*x+1))", "0", "oo", "0.3712169752602470344747716660753588055876"),
    ("(x^2+2*x+4)/(x^4-7*x^2+2*x+17)", "0", "4", "2.501822870763167567550461371678646486388"),
    ("x^4/(1+x^2)", "0", "1", "0.1187314967307816429489941791532090543826"),
    ("1/(1+x^2)^4", "0", "oo", "0.4908738521234051935097880286374223256558"),
    ("1/(x^2+1)^21", "0", "oo", "0.1969318156005855189976418403724075235194"),
    # Maxima test suite
    ("1/((x-3)^4+1)", "0", "1", "0.02831217886034194840660238966186580949034"),
    ("x/(x+1)^2", "0", "oo", None),
    ("1/x^2", "-oo", "oo", None),
    ("(x^2+2*x+5)/(x^4+10*x^2+9)", "-oo", "oo", "2.094395102393195492308428922186335256131"),
    ("1/(x^2+x+1)", "0", "oo", "1.209199576156145233729385505094770488189"),
    ("1/(x^2-3)", "0", "1", "-0.3801729981504731737655471274402029121008"),
    ("x^3/(1+4*x^2+6*x^4+4*x^6+x^8)", "0", "oo", "0.08333333333333333333333333333333333333333"),
    ("7*x^4/(x^7+1)", "0", "oo", "4.018247824547353642887230387545816012155"),
    ("x/(1+x^2)", "0", "oo", None),
    # SymPy test suite
    ("1/x^2", "1", "oo", "1.000000000000000000000000000000000000000"),
    ("1/(x^5+1)", "2", "4", "0.01443610888867404530189106465699693777877"),
    ("1/(x-1)^2", "2", "-2", None),
    ("1/((x^2-1)*(1+x^2))", "-2", "2", None),
    # Wester suite
    ("1/(1+x+x^2+x^3+x^4)", "-oo", "oo", "2.390265731793244755499543890927610708252"),
    # mpmath tests and docs
    ("1/(1+x^2)", "-100", "100", "3.121593320216462762049963150860943787074"),
    # Fungrim
    ("1/(x^2+1)", "-oo", "oo", "3.141592653589793238462643383279502884197"),
    # oeis.org/A126936
    ("1/(x^4 + 4*x^2 + 1)^3", "0", "oo", "0.2872377223800008130645498097179858109015"),
    ("1/(x^4 + 14*x^2 + 1)^5", "0", "oo", "0.1146682003908136307117832213827753115783"),
    # math.stackexchange.com/questions/300217
    ("1/(x^4+6*x^2+4)", "0", "oo", "0.2483647066449025308608387667580087781193"),
    # math.stackexchange.com/questions/266181
    ("x^2/(x^6-2*x^5-2*x^4+4*x^3+3*x^2-4*x+1)", "-oo", "oo", "3.141592653589793238462643383279502884197"),
    # math.stackexchange.com/questions/1956
    ("x^5*(1-x)^6*(197+462*x^2)/(530*(1+x^2))", "0", "1", "0.00008321962752908751924715686440854457452789"),
    # math.stackexchange.com/questions/4351468
    ("1/(x^6+1)", "-oo", "oo", "2.094395102393195492308428922186335256131"),
    ("1/(x^10+1)", "-oo", "oo", "2.033281476926103926323803605296879536733"),
    # math.stackexchange.com/questions/2292541
    ("(x^2+1)/(x^4+1)", "0", "oo", "2.221441469079183123507940495030346849307"),
    # math.stackexchange.com/questions/4419223
    ("x^3/(1+x^5)^3", "0", "oo", "0.1282751198538714136110221247008259167882"),
    # public table of filter noise bandwidths
    ("1/(1+x^20)", "0", "oo", "1.004124203953987202270184080829612451380"),
]


@pytest.mark.parametrize("route", ["auto", "residues"])
@pytest.mark.parametrize(("f", "lower", "upper", "digits"), CASES)
def test_digits(f, lower, upper, digits, route):
    if digits is None:
        with pytest.raises(landen.DivergenceError):
            landen.integrate(f, lower, upper, route=route)
    else:
        assert landen.integrate(f, lower, upper, route=route).decimal(40) == digits


@pytest.mark.parametrize(("f", "lower", "upper", "digits"), [case for case in CASES if case[3]])
def test_exact_value(f, lower, upper, digits):
    r = landen.integrate(f, lower, upper)
    assert abs(evaluated(r.exact, 45) / Fraction(digits) - 1) < Fraction(1, 10**39)
    assert "I" not in r.exact
    assert r.form == "root-sum" or landen.verify(f, r.exact, lower, upper).verdict == "proved"


def test_the_principal_value_in_sympys_suite():
    assert landen.integrate("1/((x^2-1)*(1+x^2))", -2, 2, pv=True).exact == "-log(3)/2 - atan(2)"
