"""The grammar's words, as a plain value for a speech engine."""

from voicepar.phrases.grammar import Grammar
from voicepar.phrases.line import Line
from voicepar.phrases.tokens import tokenise
from voicepar.speech.transcript import Vocabulary, Word


def vocabulary(grammar: Grammar) -> Vocabulary:
    words = frozenset(filter(str.isalpha, grammar.words))
    pairs = (f"{word[:cut]} {word[cut:]}" for word in words for cut in range(1, len(word)) if word[:cut] in words)
    lines = {
        text: Line(tokenise([Word(text)], grammar.spellings), grammar)
        for text in {*words, *grammar.spellings, *(pair for pair in pairs if pair.split()[1] in words)}
    }
    par, mayday = (
        frozenset(text for text, line in lines.items() if line.find(phrase)) for phrase in ("par_word", "mayday")
    )
    return Vocabulary(grammar.prompt, words, frozenset(grammar.spellings), par, mayday)
