"""Writes the expected values of the tests of statistics: python3 scipy-cases.py > scipy-cases.json (SciPy 1.10.1)."""
import json

import numpy as np
from scipy import stats

random = np.random.default_rng(1)


def signed_rank(differences):
    return (np.sign(differences) * stats.rankdata(np.abs(differences))).sum()


def wilcoxon(name, differences, method):
    kept = differences[differences != 0]
    if method == "permutation":  # SciPy's exact method does not allow for ties
        p = stats.permutation_test((kept,), signed_rank, permutation_type="samples", n_resamples=np.inf).pvalue
    else:
        p = stats.wilcoxon(kept, method=method).pvalue
    positive = stats.wilcoxon(kept, alternative="greater", method="approx").statistic
    return {"name": name, "differences": differences.tolist(), "p": p, "effect": 4 * positive / (len(kept) * (len(kept) + 1)) - 1}


def friedman(name, rows):
    test = stats.friedmanchisquare(*rows.T)
    ranks = stats.rankdata(rows, axis=1).mean(axis=0)
    return {"name": name, "rows": rows.tolist(), "chiSquared": test.statistic, "p": test.pvalue, "meanRanks": ranks.tolist()}


def mann_whitney(name, first, second):
    test = stats.mannwhitneyu(second, first)  # its U counts the pairs in which its first sample is the greater
    return {"name": name, "first": first.tolist(), "second": second.tolist(), "u": test.statistic, "p": test.pvalue}


def untied(name, m, n, shift):
    values = stats.rankdata(random.normal(size=m + n) + shift * (np.arange(m + n) >= m))
    return mann_whitney(name, values[:m], values[m:])


def nemenyi(k):
    return {"algorithms": k, "q": stats.studentized_range.ppf(0.95, k, np.inf) / np.sqrt(2)}


def attains(front, point):
    return any(x <= point[0] and y <= point[1] for x, y in front)


def minimal(points):
    return sorted(point for point in set(points) if not attains(set(points) - {point}, point))


def random_front():
    makespans = random.integers(0, 12, random.integers(1, 7))
    return minimal([(int(x), int(12 - x + random.integers(0, 5))) for x in makespans])


def dominance(own, rival):
    """Coverage and attainment from their definitions, point by point on a grid."""

    def coverage(covering, covered):
        return np.mean([np.mean([attains(a, point) for point in b]) for a in covering for b in covered])

    def surface(runs):
        grid = [(x, y) for x in range(20) for y in range(20)]
        return minimal([point for point in grid if sum(attains(front, point) for front in own) >= runs])

    return {
        "own": own,
        "rival": rival,
        "covers": coverage(own, rival),
        "covered": coverage(rival, own),
        "surfaces": [surface(1), surface(np.ceil(len(own) / 2)), surface(len(own))],
    }


def distinct(count, positive):
    return np.arange(1, count + 1) * random.choice([1, -1], count, p=[positive, 1 - positive])


cases = [
    wilcoxon("ten", distinct(10, 0.7), "exact"),
    wilcoxon("ten-one-way", distinct(10, 0), "exact"),
    wilcoxon("fifty", distinct(50, 0.7), "exact"),
    wilcoxon("fifty-one", distinct(51, 0.7), "approx"),
    wilcoxon("few-with-ties-and-zeros", random.integers(-2, 5, 14), "permutation"),
    wilcoxon("many-with-ties-and-zeros", random.integers(-5, 5, 120), "approx"),
    wilcoxon("far-tail", random.integers(-1, 9, 450), "approx"),
    friedman("untied", random.permuted(np.tile(np.arange(4), (12, 1)), axis=1)),
    friedman("tied", random.integers(0, 3, (20, 3)) + [0, 0, 1]),
    friedman("far-apart", random.integers(0, 4, (90, 4)) + [0, 1, 3, 4]),
]
samples = [
    untied("four-apart", 4, 4, 100),
    untied("eight", 8, 8, 1),
    untied("nine", 9, 9, 1),
    untied("one-against-fifty", 1, 50, 2),
    untied("many-against-eight", 60, 8, -1),
    untied("thirty-apart", 30, 30, 100),
    mann_whitney("in-the-middle", np.array([1, 4]), np.array([2, 3])),
    mann_whitney("few-with-ties", random.integers(0, 4, 6), random.integers(1, 6, 7)),
    mann_whitney("many-with-ties", random.integers(1, 6, 30), random.integers(0, 5, 30)),
    mann_whitney("two-constants", np.zeros(5), np.ones(5)),
]
sections = {
    "overInstances": cases,
    "overRuns": samples,
    "nemenyi": [nemenyi(k) for k in [*range(2, 13), 20, 50, 100]],
    "dominance": [dominance(*([random_front() for _ in range(n)] for n in runs)) for runs in [(1, 1), (4, 4), (7, 2), (10, 10)]],
}


def lines(name, section):
    return f'"{name}":[\n' + ",\n".join(json.dumps(case, separators=(",", ":")) for case in section) + "\n]"


print("{\n" + ",\n".join(lines(name, section) for name, section in sections.items()) + "\n}")
