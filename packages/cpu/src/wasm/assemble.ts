import type wabt from 'wabt';

let assembler: ReturnType<typeof wabt> | undefined;

/** Compiles WebAssembly text. The assembler loads on first use. */
export async function assemble(text: string): Promise<WebAssembly.Module> {
  assembler ??= import('wabt').then((loaded) => loaded.default());
  const parsed = (await assembler).parseWat('spume.wat', text, { simd: true, threads: true });
  try {
    return await WebAssembly.compile(parsed.toBinary({ write_debug_names: true }).buffer as BufferSource);
  } finally {
    parsed.destroy();
  }
}
