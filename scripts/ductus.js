#!/usr/bin/env node
// The root package's command: that of the checkout, or the copy that an install from git brings along.
import { existsSync } from 'node:fs';

const own = new URL('../apps/demo/bin/ductus.js', import.meta.url);
await import(existsSync(own) ? own : '../out/command/node_modules/@ductus/demo/bin/ductus.js');
