import type { Random } from '@ductus/core';

/** A copy in random order, every order being equally likely (Fisher and Yates). */
export function shuffled<Item>(items: readonly Item[], random: Pick<Random, 'uniform'>): Item[] {
  const copy = [...items];
  for (let i = copy.length - 1; i > 0; i--) {
    const other = Math.floor(random.uniform(0, i + 1));
    [copy[i], copy[other]] = [copy[other], copy[i]];
  }
  return copy;
}
