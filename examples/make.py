"""Writes joints.csv and asymmetry.csv. Run it in this folder; it needs numpy."""

import numpy as np

STRIDE = np.arange(0, 101, 2)
random = np.random.default_rng(1)


def bell(centre, width):
    return np.exp(-0.5 * ((STRIDE - centre) / width) ** 2)


def personal(size):
    """Smooth differences between people, and a little noise."""
    waves = [random.normal() * np.cos(np.pi * k * STRIDE / 100) / (1 + 0.15 * k * k) for k in range(10)]
    return size * (sum(waves) + 0.08 * random.normal(size=STRIDE.size))


def write(name, labels, rows):
    with open(name, "w", newline="\n") as file:
        print(*labels, *STRIDE, sep=",", file=file)
        for cells, curve in rows:
            print(*cells, *(f"{value:.2f}" for value in curve), sep=",", file=file)


def joints():
    for person in range(24):
        injured = person >= 12
        means = {
            "hip": 10 + 20 * np.cos(2 * np.pi * STRIDE / 100),
            "knee": 4 + (15 - 7 * injured) * bell(16, 6) + 56 * bell(73, 11),
            "ankle": 10 * bell(42, 12) - (18 - 6 * injured) * bell(63, 5),
        }
        for joint, mean in means.items():
            yield (f"p{person + 1}", "injured" if injured else "control", joint), mean + personal(1.5)


write("joints.csv", ["person", "group", "joint"], joints())
write("asymmetry.csv", ["person"], [([f"p{i + 1}"], 3 * bell(70, 8) + personal(1)) for i in range(20)])
