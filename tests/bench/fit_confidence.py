"""Fits the weights of the confidence by logistic regression, and rewrites them in the source.

The weights also rank the search's hypotheses, so after a large change it pays to fit twice.
"""

from dataclasses import replace

import numpy as np
from answers import SOURCES, TERMS, all_answers
from measure import require_data, whole_file

RIDGE = 0.05
MATCH_TERMS = np.array([name.startswith("TERM_MATCH") for name in TERMS])
# Scenes that show one place are held out together.
SAME_PLACE = {"suburb": "kitti"}


def logistic_regression(terms, right):
    """By Newton's method, with a slight ridge."""
    weights, ridge = np.zeros(terms.shape[1]), RIDGE * np.eye(terms.shape[1])
    for _ in range(30):
        chance = 1 / (1 + np.exp(-terms @ weights))
        hessian = terms.T * (chance * (1 - chance)) @ terms + ridge
        weights += np.linalg.solve(hessian, terms.T @ (right - chance) - ridge @ weights)
    return weights


def fit(answers):
    """Two rows: for calls without feature matches, as with a guess, and with them.

    Answers that are neither solved nor wrong are left out, since some references are rough.
    """
    answers = [each for each in answers if each.terms.any() and (each.solved or each.wrong)]
    terms = np.array([each.terms for each in answers])
    right = np.array([each.solved for each in answers], float)
    searched = np.array([each.has_matches for each in answers])
    without = logistic_regression(terms * ~MATCH_TERMS, right)
    return np.array([without, logistic_regression(terms[searched], right[searched])])


def judged_by(weights, answer, least):
    """The answer with the confidence and the doubts that these weights would give it."""
    if not answer.terms.any():
        return answer
    row = weights[int(answer.has_matches)]
    odds, rival = np.exp(row @ answer.terms), np.exp(row @ answer.rival) * answer.rival.any()
    confidence = odds / (1 + odds + rival)
    vetoes = [doubt for doubt in answer.doubts if doubt not in ("disagreement", "ambiguity")]
    return replace(
        answer, confidence=confidence, doubts=vetoes + ["disagreement"] * int(confidence < least)
    )


def places_of(answer):
    """An unrelated pair may show two."""
    return {SAME_PLACE.get(scene, scene) for scene in answer.scene.split()}


def held_out(answers, least):
    """Each answer, judged by a fit that has seen nothing of its scene."""
    fits = {}
    for answer in answers:
        places = frozenset(places_of(answer))
        if places not in fits:
            fits[places] = fit([each for each in answers if not places & places_of(each)])
        yield judged_by(fits[places], answer, least)


def main():
    require_data()
    rows = zip(TERMS, *fit(all_answers()), strict=True)
    text = (
        "/* Written by `make fit-confidence`. */\n"
        '#include "register/confidence.h"\n\n'
        "const double CONFIDENCE_WEIGHTS[CONFIDENCE_TERMS][2] = {\n"
        + "".join(f"    [{name}] = {{{a:.2f}, {b:.2f}}},\n" for name, a, b in rows)
        + "};\n"
    )
    print(text)
    whole_file(SOURCES / "confidence_weights.c", text)


if __name__ == "__main__":
    main()
