import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type * as z from 'zod/mini';
import { messageFor, suggestion } from './messages.js';
import type { Schema } from './parts.js';
import { problemAt, type Path, type Problem } from './problem.js';

function problemsIn(issue: z.core.$ZodIssue, within: Path = []): Problem[] {
  const path = [...within, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    const known = issue.message.split(',');
    const hint = (key: string): string => suggestion(key, known) || `. Known here: ${known.join(', ')}`;
    return issue.keys.map((key) => problemAt([...path, key], `is not a known key${hint(key)}`));
  }
  // Of a union's choices, the one that is of the right kind says best what is wrong.
  const isOfKind = (issues: readonly z.core.$ZodIssue[]): boolean =>
    !issues.some((each) => each.code === 'invalid_type' && each.path.length === 0);
  const nearest = issue.code === 'invalid_union' ? issue.errors.find(isOfKind) : undefined;
  return nearest ? nearest.flatMap((each) => problemsIn(each, path)) : [problemAt(path, issue.message)];
}

/** What a schema makes of some input, or all that is wrong with it. */
export function parsedBy<T>(schema: Schema<T>, input: unknown): Either<readonly Problem[], T> {
  const result = schema.safeParse(input, { error: messageFor });
  return result.success ? right(result.data) : left(result.error.issues.flatMap((issue) => problemsIn(issue)));
}
