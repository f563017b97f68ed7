/** Something wrong with a case. */
export interface Problem {
  /** The key at fault, such as `fluids[0].density`. Empty where it is the file as a whole. */
  readonly path: string;
  readonly message: string;
}

export type Path = readonly PropertyKey[];

export const problemAt = (path: Path, message: string): Problem => ({
  path: path.map((key, k) => (typeof key === 'number' ? `[${key}]` : `${k > 0 ? '.' : ''}${String(key)}`)).join(''),
  message,
});

export const describeProblem = ({ path, message }: Problem): string => (path ? `${path}: ${message}` : message);
