/** An attribute's value, quoted. XML cannot hold other control characters than white space, so they are replaced. */
const quoted = (value: string | number): string =>
  `"${String(value)
    .replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/\p{Cc}/gu, '\uFFFD')}"`;

/** A value from between such quotes. */
export const unquoted = (text: string): string =>
  text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));

export const attributes = (values: Readonly<Record<string, string | number>>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}=${quoted(value)}`)
    .join(' ');

export const vtkHeader = (type: string): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<VTKFile ${attributes({ type, version: '1.0', byte_order: 'LittleEndian', header_type: 'UInt64' })}>`;
