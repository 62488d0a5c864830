import { dynamic, enums, min, number, object, string, type Struct, type } from 'superstruct';

/** The schema of each key of an object. */
export type Keys = Parameters<typeof object>[0];

export const positive = (): Struct<number, null> => min(number(), 0, { exclusive: true });

/** An object whose `type` says which keys it has. Any other key is refused. */
export function byType(kinds: Record<string, Keys>): Keys[string] {
  const schemas = new Map(
    Object.entries(kinds).map(([name, keys]) => [name, object({ ...keys, type: string() })]),
  );
  const unknown = type({ type: enums([...schemas.keys()]) });
  return dynamic(
    (value) =>
      (schemas.get((value as { type: string } | undefined)?.type ?? '') ??
        unknown) as unknown as Struct,
  );
}
