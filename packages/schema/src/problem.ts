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

/** A problem as one line of text. */
export const describeProblem = ({ path, message }: Problem): string => (path ? `${path}: ${message}` : message);

/** Gathers what is wrong with a case, and what the user should only know of. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];

  refuse(path: Path, message: string): undefined {
    this.problems.push(problemAt(path, message));
  }

  warn(path: Path, message: string): void {
    this.warnings.push(problemAt(path, message));
  }
}
