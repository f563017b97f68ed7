/** The folder of the example cases, and of the meshes and tables that they name. */
export const EXAMPLES: URL = new URL('../cases/', import.meta.url);
