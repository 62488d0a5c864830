// Loaded into a child process, it ends that one's stderr with a line of what it used.
import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

process.on('exit', () => {
  // On Linux, maxRSS starts from that of the parent.
  const own = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8')) : null;
  const usage = process.resourceUsage();
  console.error(JSON.stringify({ ...usage, maxRSS: own ? Number(own[1]) : usage.maxRSS }));
});
