"""The figures that Lewis and Glover publish. Tuples run over the sizes P1 to P6."""

from solve_runs import SIZES

# Table 3: whether each of the six factors is low or high in a design.
SETTINGS = {
    1: "-++--+",
    2: "++++++",
    3: "--++--",
    4: "+-+-+-",
    5: "-+--+-",
    6: "++-+--",
    7: "---+++",
    8: "+----+",
    9: "+--++-",
    10: "------",
    11: "++--++",
    12: "-+-+-+",
    13: "+-++-+",
    14: "--+-++",
    15: "+++---",
    16: "-++++-",
}

# Appendix A: the percentage of the variables that the rules fix, by design.
REDUCTION = {
    1: (27.9, 20.4, 26.3, 18.8, 20.2, 1.4),
    2: (47.2, 54.8, 49.4, 52.6, 53.9, 74.3),
    3: (56.5, 62.8, 54.1, 56.5, 60.5, 85.5),
    4: (19.9, 18.8, 21.5, 16.1, 15.5, 0.1),
    5: (24.0, 10.9, 22.1, 9.5, 11.9, 0.2),
    6: (41.3, 32.7, 42.3, 31.6, 34.2, 0.1),
    7: (51.7, 43.3, 48.4, 40.2, 44.7, 1.1),
    8: (16.7, 5.6, 17.5, 7.0, 7.4, 0.1),
    9: (40.1, 32.1, 42.1, 31.4, 34.2, 0.1),
    10: (24.1, 10.8, 21.3, 9.5, 11.5, 0.0),
    11: (18.1, 6.9, 18.4, 8.0, 8.3, 0.6),
    12: (51.8, 42.6, 48.0, 40.9, 45.1, 0.9),
    13: (47.0, 55.6, 48.8, 52.1, 53.6, 75.5),
    14: (28.1, 20.4, 26.1, 18.6, 19.8, 1.7),
    15: (19.8, 18.8, 21.6, 16.0, 15.4, 0.1),
    16: (56.7, 62.9, 54.5, 56.8, 60.4, 84.6),
}

# Table 4: seconds to reduce. Its last two rows are swapped against appendix A6, and put back here.
SECONDS = (0.01, 0.01, 0.37, 0.30, 1.34, 1.06)

# Table 5, by the factors that are multiplied. Of interactions that the design cannot tell apart,
# only one is listed.
EFFECTS: dict[tuple[int, ...], tuple[int, ...]] = {
    (1,): (-4, -3, -2, -2, -3, -2),
    (2,): (0, 0, 0, 0, 0, 0),
    (3,): (2, 8, 3, 7, 6, 20),
    (4,): (13, 17, 13, 16, 17, 20),
    (5,): (0, 0, 0, 0, 0, 0),
    (6,): (0, 0, 0, 1, 1, -1),
    (1, 2): (0, 0, 0, 0, 0, 0),
    (1, 3): (0, 1, 0, 1, 0, -1),
    (1, 4): (-1, -2, 0, -1, -1, -1),
    (1, 5): (0, 0, 0, 0, 0, 0),
    (2, 3): (0, 0, 0, 0, 0, 0),
    (2, 4): (0, 0, 0, 0, 0, 0),
    (3, 4): (1, 3, 1, 2, 2, 20),
}

# Equation 2, in the same terms. The empty product is the constant.
SURFACE: dict[tuple[int, ...], float] = {(): 30, (1,): -3, (3,): 8, (4,): 16, (3, 4): 5}

# Section 6.1.3, by size and design.
SPREAD = {
    ("P1", 15): "20 ± 3",
    ("P2", 15): "15 ± 5",
    ("P6", 3): "above 70, narrow",
    ("P6", 16): "above 70, narrow",
}

# Table 6: how many times sooner tabu search finds its best after reducing, and the percentage by
# which that best is better.
TABU_FACTOR = (7, 8, 1, 8, 3, 1)
TABU_GAIN = (0, 0, 0.05, 0.04, 0.13, 0)


def reduction(size: str, design: int) -> float:
    return REDUCTION[design][SIZES.index(size)]
