"""Pickles from release 0.1.0 look for two classes in this module.

>>> import pickle
>>> pickle.loads(b"ctermorder._aids\\nProof\\n.")
<class 'termorder._certificates.Proof'>
"""

from termorder._certificates import Proof
from termorder._examples import Family

__all__ = ["Family", "Proof"]
