"""Runs the command, and judges its results with none of its code."""

import itertools
import json
import random
import shlex
import subprocess
from fractions import Fraction
from pathlib import Path


class Qpro:
    def __init__(self, path):
        self.path = path

    def __call__(self, call, code=0, stdin="", **options):
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run(
            [self.path, *shlex.split(call)],
            input=stdin,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            timeout=120,
            check=False,
            **options,
        )
        assert result.returncode == code, result.stderr
        return result

    def start(self, call, **options):
        options.setdefault("stderr", subprocess.PIPE)
        return subprocess.Popen(
            [self.path, *shlex.split(call)], stdout=subprocess.PIPE, encoding="utf-8", **options
        )


class Qubo:
    """A file in qpro's own format, with numbered variables."""

    def __init__(self, path):
        lines = Path(path).read_text().splitlines()
        header = dict(line[2:].split(": ", 1) for line in lines if line[0] == "#" and ": " in line)
        size, *rows = (line.split() for line in lines if line[0] != "#")
        self.best = max if header["sense"] == "max" else min
        self.offset = Fraction(header.get("offset", 0))
        self.size = int(size[0])
        self.terms = [(int(i) - 1, int(j) - 1, Fraction(value)) for i, j, value in rows]

    def value(self, bits):
        assert len(bits) == self.size
        return self.offset + sum(value for i, j, value in self.terms if bits[i] and bits[j])

    def argbest(self):
        return self.best(itertools.product((0, 1), repeat=self.size), key=self.value)

    def optimum(self):
        return self.value(self.argbest())


def write_random(path, seed, size=9, density=0.6):
    draw = random.Random(seed)
    pairs = itertools.combinations_with_replacement(range(1, size + 1), 2)
    rows = [f"{i} {j} {draw.randint(-40, 40) / 4}\n" for i, j in pairs if draw.random() < density]
    header = f"# sense: {draw.choice(['min', 'max'])}\n# offset: 1.5\n{size} {len(rows)}\n"
    Path(path).write_text(header + "".join(rows))
    return Qubo(path)


def bit_string(bits):
    return "".join(map(str, bits))


def values_in(lines):
    return [int(line.split()[-1]) for line in lines.splitlines() if not line.startswith("# ")]


def load_report(path="report.json"):
    return json.loads(Path(path).read_text(), parse_float=Fraction)


def snapshot():
    """Everything under the current folder."""
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}
