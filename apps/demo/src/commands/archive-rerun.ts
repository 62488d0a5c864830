import { DuctusError, tableOf } from '@ductus/core';
import { Option } from 'commander';
import { METHODS_FLAG } from '../archive/methods.js';
import { recordNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

export const command = archiveCommand<{ method?: string; tolerance?: number }>({
  arguments: '<item>',
  options: [
    new Option('--method <name>', 'only the results of this method'),
    numberFlag('--tolerance <share>', 'numbers that differ by less than this share are equal'),
    METHODS_FLAG,
  ],
  example: 'archive rerun 2026-114/Q1',
  async run(session, [name], { method: wanted, tolerance }) {
    const { results } = await session.contents((await recordNamed(session, name)).id);
    const reruns = [];
    for (const { id, method, createdAt } of results.filter(
      (result) => result.method === (wanted ?? result.method),
    ))
      reruns.push({ id, method, createdAt, ...(await session.rerun(id, { tolerance })) });
    if (reruns.length === 0)
      throw new DuctusError('empty-input', `"${name}" has no such result to repeat.`);
    const rows = reruns.map(({ method, createdAt, packageVersions, differences }) => ({
      method,
      createdAt,
      ...packageVersions,
      differences: differences.length,
    }));
    return {
      json: { reruns },
      table: tableOf(rows, ['method', 'createdAt', 'before', 'after', 'differences']),
      notes: reruns.flatMap(({ differences }) =>
        differences.slice(0, 10).map((one) => JSON.stringify(one)),
      ),
      exitCode: reruns.every(({ same }) => same) ? 0 : 1,
    };
  },
});
