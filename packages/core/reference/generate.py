"""Writes evidence.json: what scikit-learn gives for seeded scores with many ties."""
import json
from pathlib import Path

import numpy as np
from sklearn.isotonic import IsotonicRegression
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss, roc_auc_score, roc_curve

random = np.random.default_rng(1)
same = random.normal(1, 1.3, 40).round(1)
different = random.normal(-1, 1, 90).round(1)
scores = np.r_[same, different]
truth = np.r_[np.ones(len(same)), np.zeros(len(different))]
weights = np.where(truth == 1, 1 / len(same), 1 / len(different))


def bits(chances):
    return log_loss(truth, chances, sample_weight=weights) / np.log(2)


accepts, hits, _ = roc_curve(truth, scores, drop_intermediate=False)
# A softened target is the same score twice, once with each label.
targets = np.abs(truth - 1 / (len(same) + 2))
line = LogisticRegression(C=1e12, tol=1e-12).fit(
    np.r_[scores, scores][:, None],
    np.r_[np.ones(len(scores)), np.zeros(len(scores))],
    sample_weight=np.r_[weights * targets, weights * (1 - targets)],
)
expected = {
    "same": same.tolist(),
    "different": different.tolist(),
    "falseAcceptRate": accepts[::-1].tolist(),
    "falseRejectRate": (1 - hits[::-1]).tolist(),
    "auc": roc_auc_score(truth, scores),
    "cllr": bits(1 / (1 + 10**-scores)),
    "cllrMin": bits(IsotonicRegression().fit_transform(scores, truth, sample_weight=weights)),
    "intercept": line.intercept_[0] / np.log(10),
    "slope": line.coef_[0, 0] / np.log(10),
}
Path(__file__).with_name("evidence.json").write_text(json.dumps(expected))
