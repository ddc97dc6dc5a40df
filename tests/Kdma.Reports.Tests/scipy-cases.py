"""Writes the expected values of StatisticsTests: python3 scipy-cases.py > scipy-cases.json (SciPy 1.10.1)."""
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
print("[\n" + ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases) + "\n]")
