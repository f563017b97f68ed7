import { csvHeader, csvRow, readTable } from '@spume/io';
import { csvRows } from '@spume/io/internal';
import { expect, test } from 'vitest';
import { mutantsOf } from './fuzz.js';

const SPECS = {
  time: { names: ['time', 't'], quantity: 'time', needed: true },
  x: { names: ['x'], quantity: 'length' },
  angle: { names: ['angle'], quantity: 'angle' },
};
const clean = 'time,x\n0,-0.25\n1.5,2\n';
const european = clean.replaceAll(',', ';').replaceAll('.', ',');

test.each([
  ['nothing odd', clean],
  ['semicolons and decimal commas', european],
  ['tabs and decimal commas', european.replaceAll(';', '\t')],
  ['quoted decimal commas', 'time,x\n0,"-0,25"\n"1,5",2'],
  ['spaces', '  time (s)   x (m)\n  0  -0.25\n 1.5   2'],
  ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${clean.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(clean, 'utf16le')],
  ['a title and blank rows', `Paddle, run 3\n\n${clean.replace('5\n', '5\n,\n\n')},,\n`],
  ['a hint of the separator', `sep=;\n${european}`],
  ['other letter case and order', 'X,TIME\n-0.25,0\n2,1.5'],
  ['units in the header', 'Time [ms],x_mm\n0,-250\n1500,2000'],
  ['a row of units', 't,x\nms,cm\n0,-25\n1500,200'],
  ['a dash for a unit', 't,x (cm)\ns,-\n0,-25\n1.5,200'],
  ['full-width marks', 't （s）,x （cm）\n０,-25\n1.5,200'],
  ['thousands separators', 't;x (mm)\n0;-250,0\n1,5;2.000,0'],
  ['a typographic minus and exponents', 't,x\n0,−2.5E-01\n15e-1,+2'],
])('a table with %s reads the same', (_, file) => {
  const { time, x } = readTable(file, SPECS).right.columns;
  expect([...time, ...x]).toEqual([0, 1.5, -0.25, 2]);
});

test.each([
  ['t,x\n0,5,1,5', 'line 2: there are 4 cells, and the header has 2: with decimal commas'],
  ['t;x\n0;1.500', 'line 2: "1.500" could be above a thousand'],
  ['t;x\n0,5;1\n1.5;2', 'line 3: "1.5" has another decimal mark than "0,5" in line 2'],
  ['t,x\n0,1\n\n1,#DIV/0!', 'line 4: "#DIV/0!" in the column "x" is not a number'],
  ['t,x\n0,1\n1,', 'line 3: the column "x" is empty'],
  ['t,angle\n0,1', 'line 1: the column "angle" could be in degrees or radians'],
  ['t,x (yd)\n0,1', 'has the unit "yd"'],
  ['t,x (mm)\ns,m\n0,1', 'the column "x (mm)" has "m" as its unit in the row below'],
  ['t,time\n0,1', 'two columns give "time"'],
  ['0,1\n1,2', 'line 1: there is no header with "time"'],
  ['t,x\n', 'no rows'],
  ['PK\u0003\u0004', 'it is a workbook'],
])('%j is refused with its cause', (file, cause) => expect(readTable(file, SPECS).left).toContain(cause));

test.each([clean, european])('any change to a table gives finite columns or a reason: %#', (file) => {
  const isSound = ({ left, right }) =>
    right
      ? Object.values(right.columns).every(
          (column) => column.length === right.lines.length && column.every(Number.isFinite),
        )
      : left.length < 400;
  expect(mutantsOf(file).filter((mutant) => !isSound(readTable(mutant, SPECS)))).toEqual([]);
});

test('a written table keeps titles as text, numbers exact and dry cells empty', () => {
  const text = csvHeader(['=1+1', 'a,"b"\n', '<b>']) + csvRow([0.1 + 0.2, NaN, -1e-30]);
  expect(text).toBe('"\'=1+1","a,""b""\n",<b>\n0.30000000000000004,,-1e-30\n');
  expect(csvRows(text)).toEqual([[0.1 + 0.2, NaN, -1e-30]]);
});
