"""A learned sentence model as a second witness beside the grammar. docs/sentence-model.md explains it."""

from voicepar.phrases.witness.opinion import Witness
from voicepar.phrases.witness.together import Witnesses

__all__ = ["Witness", "Witnesses"]
