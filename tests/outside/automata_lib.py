"""Compares the command with automata-lib on random ε-NFAs. Usage: automata_lib.py DFAGEN"""

import itertools
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

SYMBOLS = "abc"
LONGEST = 4
WORDS = ["".join(word) for length in range(LONGEST + 1) for word in itertools.product(SYMBOLS, repeat=length)]


def dfagen(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    run = subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, check=False)
    assert run.returncode in (0, 1), run.stderr
    return run


def random_nfa(rng: random.Random) -> NFA:
    states = [f"q{index}" for index in range(rng.randint(1, 7))]
    density = rng.uniform(0.3, 1.6) / len(states)

    def some(chance: float) -> set[str]:
        return {state for state in states if rng.random() < chance}

    moves = {state: {symbol: some(density if symbol else density / 3) for symbol in ["", *SYMBOLS]} for state in states}
    return NFA(
        states=set(states), input_symbols=set(SYMBOLS), transitions=moves, initial_state="q0", final_states=some(0.35)
    )


def table(nfa: NFA) -> str:
    rows = [["δ", "ε", *SYMBOLS]]
    for state in sorted(nfa.states):
        marks = "→" * (state == nfa.initial_state) + "*" * (state in nfa.final_states)
        rows.append(
            [
                marks + state,
                *("{" + ",".join(sorted(nfa.transitions[state][symbol])) + "}" for symbol in ["", *SYMBOLS]),
            ]
        )
    return "".join("\t".join(row) + "\n" for row in rows)


def live_states(dfa: DFA) -> int:
    """The states that can reach acceptance, which are those that `info` counts."""
    live = set(dfa.final_states)
    while more := {state for state, moves in dfa.transitions.items() if live & set(moves.values())} - live:
        live |= more
    return len(live)


def check(nfa: NFA, file: Path) -> DFA:
    subsets = DFA.from_nfa(nfa, minify=False)
    minimal = subsets.minify()
    accepted = [word for word in WORDS if nfa.accepts_input(word)]
    facts = json.loads(dfagen("info", file, "--json", "--words", str(LONGEST)).stdout)
    expected = {
        "dfa_states": live_states(subsets),
        "minimal_states": live_states(minimal),
        "empty": minimal.isempty(),
        "finite": minimal.isfinite(),
        "word_count": minimal.cardinality() if minimal.isfinite() else None,
        "words": accepted,
    }
    assert {key: facts.get(key) for key in expected} == expected, (facts, expected)
    verdicts = [line.split("\t") for line in dfagen("match", file, *WORDS).stdout.splitlines()]
    assert [word for verdict, word in verdicts if verdict == "accept"] == accepted
    if not minimal.isempty():
        assert len(facts["shortest"]) == minimal.minimum_word_length()
        course = dfagen("convert", file, "--to", "textbook").stdout.strip()
        regex = course.replace("+", "|").replace("ε", "()")
        assert DFA.from_nfa(NFA.from_regex(regex, input_symbols=set(SYMBOLS))) == minimal, course
    return minimal


def main() -> None:
    rng = random.Random(int(os.environ.get("DFAGEN_SEED", "1")))
    count = 200 * int(os.environ.get("DFAGEN_SCALE", "1"))
    with tempfile.TemporaryDirectory() as folder:
        previous: tuple[DFA, Path] | None = None
        for number in range(count):
            nfa, file = random_nfa(rng), Path(folder, f"{number}.tsv")
            file.write_text(table(nfa), encoding="utf-8")
            try:
                minimal = check(nfa, file)
                if previous:
                    assert (dfagen("equiv", file, previous[1]).returncode == 0) == (minimal == previous[0])
            except AssertionError:
                print(table(nfa), file=sys.stderr)
                raise
            previous = minimal, file
    print(f"{count} automata agree")


if __name__ == "__main__":
    main()
