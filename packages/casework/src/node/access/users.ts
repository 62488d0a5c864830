import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { User, UserChange } from '../../data/access.js';
import { NAME, shaped, TEXT } from '../../shapes.js';
import type { Database, Sql } from '../storage/database.js';
import { byId, type Rows, select } from '../storage/rows.js';
import { type Change, writing } from '../trail/change.js';
import { hashPassword, passwordFits } from './passwords.js';

const LOCKOUT = { failures: 3, ms: 60_000 };

const USER = z.strictObject({
  name: NAME,
  fullName: TEXT.optional(),
  role: NAME.optional(),
  blocked: z.boolean().optional(),
  password: z.string().min(8, 'needs at least 8 characters').nullish(),
});

export const toUser = ({ id, fullName, role, blocked }: Rows['users']): User => ({
  name: id,
  fullName,
  role,
  blocked,
});

/** Checks a user and hashes the password, which is too slow to do while others wait to write. */
export async function preparedUser(database: Database, user: UserChange): Promise<UserChange> {
  const { password, ...rest } = shaped(USER, user, 'The user');
  if (password === null && !database.embedded)
    throw new DuctusError('invalid-argument', 'On a server, every user needs a password.');
  return { ...rest, password: password && (await hashPassword(password)) };
}

export async function storeUser(change: Change, user: UserChange): Promise<User> {
  const before = await byId(change.sql, 'users', user.name);
  if (!before && user.password === undefined)
    throw new DuctusError('invalid-argument', 'A new user needs a password.');
  const row = {
    id: user.name,
    fullName: user.fullName ?? before?.fullName ?? '',
    role: user.role ?? before?.role ?? 'examiner',
    blocked: user.blocked ?? before?.blocked ?? false,
    password: user.password === undefined ? before?.password : (user.password ?? undefined),
  };
  await (before ? change.replace('users', [row]) : change.add('users', [row]));
  if ((await select(change.sql, 'users', `where role = 'admin' and not blocked`)).length === 0)
    throw new DuctusError('conflict', 'An archive needs at least one admin who is not blocked.');
  await change.log('save-user', undefined, {
    ...toUser(row),
    newPassword: user.password !== undefined,
  });
  return toUser(row);
}

async function isLockedOut(sql: Sql, name: string, now: string): Promise<boolean> {
  const last = await sql.query<{ action: string; at: string }>(
    `select action, at from ductus.trail where "user" = $1 and action in ('login', 'login-failed')
      order by seq desc limit ${LOCKOUT.failures}`,
    [name],
  );
  return (
    last.filter(({ action }) => action === 'login-failed').length === LOCKOUT.failures &&
    Date.parse(now) - Date.parse(last[0].at) < LOCKOUT.ms
  );
}

/** Returns the user's name as stored. Every attempt enters the trail. */
export async function logIn(database: Database, given: string, password = ''): Promise<string> {
  const name = shaped(NAME, given, 'The user name');
  const user = await database.transaction((sql) => byId(sql, 'users', name));
  const fits = user && !user.password ? true : await passwordFits(password, user?.password);
  // An unknown name may be a password typed in the wrong place, so it is not kept.
  const refusal = await writing(database, user ? name : '', async (change) => {
    if (user && (await isLockedOut(change.sql, name, change.now))) {
      await change.log('login-locked', undefined);
      return `After ${LOCKOUT.failures} wrong passwords, wait a minute.`;
    }
    const isIn = fits && user?.blocked === false;
    await change.log(isIn ? 'login' : 'login-failed', undefined);
    return isIn ? undefined : 'The user name or password is wrong, or the user is blocked.';
  });
  if (refusal) throw new DuctusError('not-allowed', refusal);
  return name;
}
