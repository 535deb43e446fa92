"""Random grammars and pushdown automata through the dfagen command and through pyformlang.

Usage: context_free.py DFAGEN [ROUNDS] [SEED]
"""

import itertools
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from pyformlang.cfg import CFG, Production, Terminal, Variable
from pyformlang.cfg.llone_parser import LLOneParser
from pyformlang.pda import PDA
from pyformlang.regular_expression import Regex

WORDS = ["".join(word) for length in range(6) for word in itertools.product("ab", repeat=length)]
STAGES = ["useful", "eps-free", "unit-free", "no-left-recursion", "cnf", "gnf"]


def dfagen(*arguments: str, stdin: str = "") -> str:
    run = subprocess.run([sys.argv[1], *arguments], input=stdin, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        sys.exit(f"{arguments}: {run.stderr}")
    return run.stdout


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"{what}\ndfagen:     {ours}\npyformlang: {theirs}")


def accepted(*source: str) -> set[str]:
    lines = dfagen("match", *source, stdin="\n".join(WORDS) + "\n").splitlines()
    return {line.removeprefix("accept\t") for line in lines if line.startswith("accept\t")}


def derived(grammar: CFG) -> set[str]:
    return {word for word in WORDS if grammar.contains(list(word))}


def read_grammar(text: str) -> CFG:
    """Reads rules whose parts stand between spaces."""
    rules = [line.split(" -> ") for line in text.splitlines()]
    productions = {
        Production(Variable(left), [Terminal(part) if part in ("a", "b") else Variable(part) for part in side.split() if part != "ε"])
        for left, sides in rules
        for side in sides.split(" | ")
        if side != "∅"
    }
    return CFG(start_symbol=Variable(rules[0][0]), productions=productions)


def check_grammar(rng: random.Random, path: Path) -> None:
    variables = "SABC"[: rng.randint(1, 4)]

    def side() -> str:
        return " ".join(rng.choice(rng.choice(["ab", variables])) for _ in range(rng.randint(0, 3))) or "ε"

    text = "".join(f"{left} -> {' | '.join(sorted({side() for _ in range(3)}))}\n" for left in variables)
    path.write_text(text, encoding="utf-8")
    grammar = read_grammar(text)
    words = derived(grammar)
    agree(f"words of\n{text}", accepted(str(path)), words)

    facts = json.loads(dfagen("info", "--json", str(path)))
    agree(f"emptiness of\n{text}", facts["empty"], grammar.is_empty())
    agree(f"finiteness of\n{text}", facts["finite"], grammar.is_finite())
    # pyformlang's table leaves out the FIRST set of a right side that is nullable, so it can miss a conflict.
    useful = grammar.remove_useless_symbols()
    if facts["class"] != "regular" and not facts["empty"] and not useful.get_nullable_symbols():
        agree(f"LL(1) of\n{text}", facts["class"] == "LL(1)", LLOneParser(useful).is_llone_parsable())

    for stage in STAGES:
        if stage != "eps-free" or facts["class"] != "regular":
            written = dfagen("convert", str(path), "--to", "grammar", "--stage", stage)
            agree(f"{stage} of\n{text}", derived(read_grammar(written)), words)

    product = grammar.intersection(Regex("(a b|b)* a*"))
    agree(f"intersection of\n{text}", accepted("-p", f'include("{path}") & "(ab|b)*a*"'), derived(product))


def check_pushdown(rng: random.Random) -> None:
    pda = PDA(start_state="p", start_stack_symbol="Z", final_states={"q"})
    edges = []
    for _ in range(rng.randint(3, 6)):
        source, target, pop = rng.choice("pq"), rng.choice("pq"), rng.choice("XZ")
        read, push = rng.choice(["a", "b", ""]), rng.choices("XZ", k=rng.choice([0, 0, 1, 2]))
        pda.add_transition(source, read or "epsilon", pop, target, push)
        edges.append(f'{source} -> {target}: lit("{read}"), {pop} / {" ".join(push) or "eps"};')
    for accept, by_empty_stack in [("empty stack", pda), ("q", pda.to_empty_stack())]:
        spec = f"pushdown {{ start p; state p, q; stack Z; accept {accept}; {' '.join(edges)} }}"
        agree(spec, accepted("-p", spec), derived(by_empty_stack.to_cfg()))


def main() -> None:
    rounds = int(sys.argv[2]) if len(sys.argv) > 2 else 60
    rng = random.Random(int(sys.argv[3]) if len(sys.argv) > 3 else 0)
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(rounds):
            check_grammar(rng, Path(folder, "grammar.txt"))
            check_pushdown(rng)
    print(f"{rounds} grammars and {rounds} pushdown automata agree with pyformlang")


if __name__ == "__main__":
    main()
