// A process for a test to kill. It adds items and works on their jobs, printing each acknowledgement.
import { writeSync } from 'node:fs';
import { openArchive } from '@ductus/casework/node';
import { methods } from './methods.fixture.js';

const [place, password, caseId, round] = process.argv.slice(2);
const archive = await openArchive(place, { methods });
const session = await archive.login(password ? 'admin' : 'open', password);
const say = (line) => writeSync(1, `${line}\n`);
void archive.work({ pollMs: 2, onTask: () => say('task') });
for (let i = 0; ; i++) {
  const files = [{ name: 'f', bytes: new Uint8Array(20_000).fill(i % 200) }];
  const [item] = await session.addItems(caseId, [
    { name: `${round}-${i}`, fields: { waitMs: 10 }, files },
  ]);
  say(`item ${item.id}`);
  say(`job ${item.id} ${await session.analyse('total', [item.id], { retries: 1000 })}`);
  await new Promise((resolve) => setTimeout(resolve, 5));
}
