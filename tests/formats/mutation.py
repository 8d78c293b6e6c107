"""Random damage to a file."""

import re

_PIECES = [
    *(bytes([byte]) for byte in b"-019 ,;.\"'[]{}<>/\\=#%*\n\t\0\xff"),
    *b"nan inf 1e999 -1 99999999999999999999 4000000 null true [] {} -> \xc2\xb2".split(),
]
_TOKEN = re.compile(rb"[\w.+-]+")


def mutated(data, rng):
    """With one to three changes, each to some bytes, a token or a line."""
    for _ in range(rng.randint(1, 3)):
        data = rng.choice([_splice, _replace_token, _replace_token, _move_line])(data, rng)
    return data


def _splice(data, rng):
    start = rng.randint(0, len(data))
    return data[:start] + rng.choice([b"", *_PIECES]) + data[start + rng.choice([0, 1, 1, 9]) :]


def _replace_token(data, rng):
    tokens = list(_TOKEN.finditer(data))
    if not tokens:
        return data
    token, new = rng.choice(tokens), rng.choice([rng.choice(_PIECES), rng.choice(tokens)[0], b""])
    return data[: token.start()] + new + data[token.end() :]


def _move_line(data, rng):
    lines = data.split(b"\n")
    line = lines.pop(rng.randrange(len(lines)))
    for _ in range(rng.randint(0, 2)):
        lines.insert(rng.randint(0, len(lines)), line)
    return b"\n".join(lines)
