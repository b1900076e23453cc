"""The commands and words of formulas, beyond those of a bare integrand, each with its token."""

from landen.notation.tokens import FUNCTIONS


def _table(kind: str, spellings: dict[str, str]) -> dict[str, tuple[str, str]]:
    return {word: (kind, text) for text, words in spellings.items() for word in words.split()}


MULTIPLE = "a multiple integral is not read"
ORDERS = ("<", "<=", ">", ">=", "Ne")
MORE_FUNCTIONS = {
    **FUNCTIONS,
    "tg": "tan",
    "ctg": "cot",
    "cotan": "cot",
    "arctg": "atan",
    "cosec": "csc",
    "cosech": "csch",
    "signum": "sign",
    "re": "re",
    "im": "im",
}
CONNECTIVES = {
    *("for", "if", "where", "when", "whenever", "with", "and", "provided", "that", "all", "any", "every"),
    *("each", "assume", "assuming", "given", "valid"),
}
_RELATIONS = {
    "=": r"= == \equiv ≡ ⩵ \[Equal]",
    ":=": r":= =: \coloneqq \coloneq \eqqcolon \triangleq \defeq ≔ ≕ ≜ ≝",
    "approx": r"\approx \simeq \cong \sim \doteq \approxeq ≈ ≃ ≅ ∼ ≐",
    "<": r"< \lt",
    ">": r"> \gt",
    "<=": r"<= \le \leq \leqslant \leqq ≤ ⩽ ≦",
    ">=": r">= \ge \geq \geqslant \geqq ≥ ⩾ ≧",
    "Ne": r"!= <> \ne \neq \not= ≠",
    "in": r"\in ∈ :: \[Element]",
    "other": r"""-> \to \rightarrow \longrightarrow \mapsto \longmapsto \leftarrow \ll \gg \propto \asymp
        \lesssim \gtrsim \notin \subset \subseteq \supset \supseteq \uparrow \downarrow → ↦ ≪ ≫ ∝ ∉""",
}
_PROBLEMS = {
    "a contour integral is not read": r"\oint \ointctrclockwise \varointclockwise ∮ ∲ ∳",
    MULTIPLE: r"\iint \iiint \iiiint \idotsint \oiint ∬ ∭ ∯ ∰",
    "a limit is not read": r"\lim \limsup \liminf lim",
    "a residue is not read": r"\Res \res Res res",
    "a derivative is not read": r"\partial \nabla \dv \pdv ∂ ∇",
    "a sign ± stands for two statements": r"\pm \mp ± ∓",
    "an order of growth, O(...), is no value": r"\mathcal{O}",
    "a congruence is not read": r"\pmod \bmod \mod mod",
    "a norm or an inner product is not read": r"\| \Vert \lVert \rVert \norm \langle \rangle ‖ ⟨ ⟩",
    "a constant with a name of its own is not read": """Catalan catalan EulerGamma euler_gamma %gamma %phi
        GoldenRatio golden_ratio zoo nan NaN ComplexInfinity Indeterminate Degree""",
    "a greatest or least value is not read": r"\max \min \sup \inf max min",
    "a letter with an accent is not read": r"""\hat \widehat \bar \overline \tilde \widetilde \vec \dot \ddot
        \check \breve \underline""",
    "a bold or script letter is not read": r"""\mathbf \boldsymbol \bm \bf \mathcal \cal \mathscr \mathfrak
        \mathbb \mathsf \pmb""",
    "a matrix or a list of cases is not read": r"\begin \end \cases \matrix \pmatrix \atop",
    "an evaluation bar is not read": r"\eval",
}
TOKENS = {
    **_table("relation", _RELATIONS),
    **_table("problem", _PROBLEMS),
    **_table("dots", {"": r"\dots \ldots \cdots \dotsc \dotsb \dotsm \hdots … ⋯ ..."}),
    **_table("gap", {"wide": r"\quad \qquad \hfill"}),
    **_table("implies", {"": r"\implies \Rightarrow \Longrightarrow \iff \Leftrightarrow ⇒ ⟹ ⇔ ⟺"}),
    **_table("implies", {"": r"\Longleftrightarrow \therefore ∴"}),
    **_table("connective", {"": r"\forall ∀ \qand \qfor \qif \land \wedge ∧ && ; : \colon"}),
    **_table("integral", {"": r"\int \intop \smallint ∫", "pv": r"\fint \dashint ⨍"}),
    **_table("function", {"re": r"\Re ℜ", "im": r"\Im ℑ", "Abs": r"\abs"}),
    **_table("open", {"Abs": r"\lvert \left| \left\vert", "floor": r"\lfloor ⌊", "ceiling": r"\lceil ⌈"}),
    **_table("close", {"Abs": r"\rvert \right| \right\vert", "floor": r"\rfloor ⌋", "ceiling": r"\rceil ⌉"}),
    **_table("bar", {"Abs": r"| \vert \mid ∣"}),
    **_table("d", {"d": r"\dd \diff \dif \ud \rd \d \differential ⅆ"}),
    **_table("{", {"": r"\lbrace"}),
    **_table("}", {"": r"\rbrace"}),
    **_table("name", {"ell": r"\ell ℓ", "hbar": r"\hbar ℏ"}),
    **_table("'", {"'": r"' ′ ’ \prime"}),
    **_table("without", {"": r"\setminus \backslash \smallsetminus ∖"}),
    **{mark: (mark, mark) for mark in "_."},
}
