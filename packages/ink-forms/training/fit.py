"""Fits a small network to the examples of train-latin.js, and prints its layers as JSON."""
import base64
import json
import sys

import numpy as np

HIDDEN = [256, 128]
DROPOUT = [0.15, 0.15, 0.1]
EPOCHS, BATCH, RATE, DECAY = 8, 256, 2e-3, 0.05

inputs, classes, feature_scale = map(int, sys.argv[2:])
rows = np.fromfile(sys.argv[1], np.int8).reshape(-1, inputs + 1)
centre = (rows[::20, 1:].mean(0) / feature_scale).astype(np.float32)
random = np.random.default_rng(1)
sizes = [inputs, *HIDDEN, classes]
weights = [random.normal(0, (2 / a) ** 0.5, (a, b)).astype(np.float32) for a, b in zip(sizes, sizes[1:])]
biases = [np.zeros(size, np.float32) for size in sizes[1:]]
moments = [(np.zeros_like(one), np.zeros_like(one)) for one in weights + biases]
# Drawing fresh masks would take as long as the fit, so each batch takes a slice of these.
masks = [((random.random((17 * BATCH, size)) > p) / (1 - p)).astype(np.float32) for size, p in zip(sizes, DROPOUT)]


def gradients(batch):
    """The cross-entropy of a batch, and its gradient for each of the weights and biases."""
    x = batch[:, 1:].astype(np.float32) / feature_scale - centre
    seen = []
    for layer, (w, b) in enumerate(zip(weights, biases)):
        start = random.integers(16 * BATCH)
        x = (np.maximum(x, 0) if layer else x) * masks[layer][start : start + BATCH]
        seen.append(x)
        x = x @ w + b
    error = np.exp(np.maximum(x - x.max(1, keepdims=True), -25))
    error /= error.sum(1, keepdims=True)
    truth = np.arange(BATCH), batch[:, 0]
    loss = -np.log(error[truth]).mean()
    error[truth] -= 1
    of_weights, of_biases = [], []
    for layer in reversed(range(len(weights))):
        of_weights.insert(0, seen[layer].T @ error)
        of_biases.insert(0, error.sum(0))
        if layer:
            error = (error @ weights[layer].T) * (seen[layer] > 0) / np.float32(1 - DROPOUT[layer])
    return loss, of_weights + of_biases


steps = len(rows) // BATCH
for epoch in range(EPOCHS):
    order, total = random.permutation(len(rows)), 0
    for step in range(steps):
        loss, slopes = gradients(rows[order[step * BATCH : (step + 1) * BATCH]])
        total += loss
        done = (epoch * steps + step + 1) / (EPOCHS * steps)
        rate = float(RATE * min(1, done * 25) * (1 + np.cos(np.pi * done)) / 2)
        # AdamW. The warm-up stands in for its bias correction.
        for value, slope, (first, second) in zip(weights + biases, slopes, moments):
            slope += 1e-12
            first += 0.1 * (slope - first)
            second += 0.01 * (slope * slope - second)
            value -= rate * (first / (np.sqrt(second) + 1e-6) + DECAY * value)
    print(f"epoch {epoch + 1}: loss {total / steps:.3f} on {len(rows)} examples", file=sys.stderr)


def packed(w, b):
    scales = np.abs(w).max(0) / 127
    parts = dict(weights=np.round(w / scales).T.astype(np.int8), scales=scales.astype("<f4"), biases=b.astype("<f4"))
    return {name: base64.b64encode(part.tobytes()).decode() for name, part in parts.items()}


biases[0] -= centre @ weights[0]
print(json.dumps([packed(w, b) for w, b in zip(weights, biases)]))
