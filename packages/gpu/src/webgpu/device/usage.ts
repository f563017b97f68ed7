// The flags of the WebGPU standard, for which Node has no `GPUBufferUsage`.
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE, QUERY_RESOLVE] = [0x1, 0x4, 0x8, 0x40, 0x80, 0x200];

export const USAGE: Readonly<Record<'slab' | 'readBack' | 'queries' | 'mapToRead', number>> = {
  slab: STORAGE | UNIFORM | COPY_SRC | COPY_DST,
  readBack: MAP_READ | COPY_DST,
  queries: QUERY_RESOLVE | COPY_SRC,
  mapToRead: MAP_READ,
};
