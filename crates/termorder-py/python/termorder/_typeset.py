"""Sets formulas in plain HTML, which a notebook shows without a script, so also offline."""

import html
import re
import unicodedata

_GREEK = {
    unicodedata.name(chr(code)).split()[-1].lower(): chr(code) for code in range(ord("α"), ord("ω") + 1)
}
_GREEK["lambda"] = _GREEK["lamda"]

_TOKEN = re.compile(
    r"""(?P<letters>[^\W\d_]+)(?P<indices>\w*(?:[(\[{][\d, ]+[)\]}])*)
    | (?:\^|\*\*)(?P<power>\d+)
    | (?P<coefficient>\d+/\d+)(?=\*)
    | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)

# A product is a thin space at which no line breaks, and a line may break after a sign.
_SIGNS = {"*": "\u202f", "-": "\u2212"}


def _set(token: re.Match[str]) -> str:
    if token["power"]:
        return f"<sup>{token['power']}</sup>"
    if token["coefficient"]:
        return f"({token['coefficient']})"
    if token["other"]:
        return _SIGNS.get(token["other"], html.escape(token["other"]))
    indices = ",".join(re.findall(r"[^\W_]+", token["indices"]))
    name = f"<i>{_GREEK.get(token['letters'], token['letters'])}</i>"
    return f"{name}<sub>{indices}</sub>" if indices else name


def typeset(formula: str) -> str:
    """A formula as termorder, SymPy or Sage prints it, typeset, and with its plain text as the tooltip."""
    style = "font-family: 'Latin Modern Roman', 'STIX Two Text', Cambria, serif; font-size: 1.2em"
    return f'<span style="{style}" title="{html.escape(formula)}">{_TOKEN.sub(_set, formula)}</span>'
