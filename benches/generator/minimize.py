"""Builds with automata-lib the minimal DFA of a word list or of a tab-separated transition table.

Prints the seconds that took, reading included, and the number of states that can reach acceptance.
"""

import sys
import time
from pathlib import Path

from automata.fa.dfa import DFA


def from_words(text: str) -> DFA:
    words = set(text.split())
    return DFA.from_finite_language(set("".join(words)), words)


def from_table(text: str) -> DFA:
    (_, *symbols), *rows = (line.split("\t") for line in text.splitlines())
    names = {marked: marked.lstrip("->*") for marked, *_ in rows}
    return DFA(
        states=set(names.values()),
        input_symbols=set(symbols),
        transitions={names[marked]: dict(zip(symbols, targets)) for marked, *targets in rows},
        initial_state=next(name for marked, name in names.items() if marked.startswith("->")),
        final_states={name for marked, name in names.items() if "*" in marked},
    ).minify()


def main(path: Path) -> None:
    start = time.perf_counter()
    dfa = (from_table if path.suffix == ".tsv" else from_words)(path.read_text())
    seconds = time.perf_counter() - start
    print(seconds, len(dfa.to_partial(minify=False).states))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
