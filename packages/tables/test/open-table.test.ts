import { limits } from '@raystress/core/internal';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { openTable } from '../src/index.js';
import { workbook } from './support/workbook.js';

const quantities = [
  { key: 'frequency', names: ['frequency', 'f'], dimension: 'frequency' },
  {
    key: 'velocity',
    names: ['velocity', 'phase velocity', 'c'],
    dimension: 'velocity',
    impossible: (v) => (v < 20 ? 'more' : undefined),
  },
];

async function read(content, options, warn) {
  const table = await openTable(
    typeof content === 'string' ? Buffer.from(content) : content,
    'a.csv',
    quantities,
    options,
    warn,
  );
  return table.read(quantities.map((quantity) => table.require(quantity))).values;
}

const plain = 'frequency_MHz,velocity_m_s\n4,2896\n4.5,2897.5\n';
const micro = 'f (MHz),c (mm/µs)\n4,2.896\n4.5,2.8975\n';
const rows = [
  ['f (MHz)', 'c (km/s)'],
  [4, 2.896],
  [4.5, 2.8975],
];

describe('the same data give the same numbers', () => {
  it.each(
    Object.entries({
      plain,
      'a byte-order mark and CRLF': `\ufeff${plain.replaceAll('\n', '\r\n')}`,
      'CR alone': plain.replaceAll('\n', '\r'),
      'UTF-16 with a mark': iconv.encode(micro, 'utf16'),
      'UTF-16 without': iconv.encode(micro, 'utf-16be'),
      'Windows-1252': iconv.encode(micro, 'windows-1252'),
      tabs: plain.replaceAll(',', '\t'),
      spaces: 'Frequency (MHz) Phase velocity (m/s)\n  4    2896\n 4.5 2897.5 \n',
      'semicolons and decimal commas': 'f [MHz];c [m/s];\n4;2.896;\n4,5;2.897,5;\n',
      'spaces in thousands': 'f [MHz];c [m/s]\n4;2\u00a0896\n4,5;2 897,5\n',
      'quoted thousands': 'f [MHz],c [m/s]\n4,"2,896"\n4.5,"2,897.5"\n',
      'titles, comments and blank rows':
        'Survey of 3 May, run 2\nfrequency,70 MHz\n\n# a remark, "unclosed\nf/MHz,c in m/s\n\n4,2896\n,\n# again\n4.5,2897.5\nEnd of data\n',
      'a # header':
        '# curve\n# | Frequency (Hz) | Velocity (m/s) | Weight | \n4e6 2896 1 \n4.5E+06 2897.5 1 \n',
      'spaces and decimal commas': 'f(MHz) c(m/s)\n4,0 2896,0\n4,5 2897,5\n',
      'labels that start with #': 'id,f_MHz,c_m_s\n#1,4,2896\n#2,4.5,2897.5\n',
      'a column headed #': '#\tf_MHz\tc_m_s\tnote\n1\t4\t2896\tfirst\n2\t4.5\t2897.5\n',
      'a summary and a footer':
        'id,f_MHz,c_m_s\na,4,2896\nb,4.5,2897.5\nAverage,4.25,2896.75\nOperator,unknown\n',
      'units in the cells': 'f,c\n4 MHz,2896m/s\n4.5 MHz,2897.5m/s\n',
      'a units row': 'VELOCITY,Frequency\n(km/s),(kHz)\n2.896,4000\n2.8975,4500\n',
      'extra columns, one of several lines':
        'note,f_MHz,T_C,c_m_s\n"two\nlines, quoted",4,20,2896\n5" probe,4.5,21,2897.5\n',
      'a declared separator': 'sep=;\nf_MHz;c_m_s\n4;2896\n4.5;2897.5\n',
      'two files run together': 'f_MHz,c_m_s\n4,2896\nf_MHz,c_m_s\n4.5,2897.5\n',
      'xlsx with shared, styled text and a format that holds a unit': workbook(
        {
          A: [
            '<c t="s"><v>1</v></c><c t="s"><v>0</v></c>',
            '<c s="1"><f>2*2</f><v>4</v></c><c><v>2896</v></c>',
            [4.5, 2897.5],
          ],
        },
        {
          'xl/sharedStrings.xml':
            '<x:sst><x:si><x:t>c (m&#47;s)</x:t></x:si><x:si><x:r><x:t>f</x:t></x:r><x:r><x:t> (MHz)</x:t></x:r><x:rPh><x:t>ef</x:t></x:rPh></x:si></x:sst>',
          'xl/styles.xml':
            '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;MHz&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
        },
      ),
      'xlsx with a formatted empty cell in the far corner': workbook({
        A: [...rows, '<c r="XFD1048576" s="1"/>'],
      }),
      xlsx: workbook({ Notes: [['see Data']], Data: rows }),
    }),
  )('%s', async (_, content) =>
    expect(await read(content)).toEqual([
      [4, 4.5],
      [2896, 2897.5],
    ]),
  );

  it('no header, with parameters', async () => {
    const options = { columns: { frequency: 2, velocity: 1 }, units: { frequency: 'kHz', velocity: 'm/s' } };
    expect(await read('2896 4000\n2897.5 4500\n', options)).toEqual([
      [4, 4.5],
      [2896, 2897.5],
    ]);
  });
});

it.each([
  ['f_MHz,c\n4,2896\n', 'a.csv:1:2: column "c": the velocity has no unit. Add it to the header'],
  ['f_MHz,c (furlongs)\n4,2896\n', '"furlongs" is no unit of velocity'],
  ['f_MHz,c_m_s\n4,28x6\n5,2897\n', 'a.csv:2:2: column "c_m_s": "28x6" is no number'],
  ['f_MHz,c_m_s\n4000 kHz,2896\n4500 kHz,2897\n', 'is given in "MHz" and "kHz"'],
  ['f_MHz,c_m_s\n4,2896\n5,2896\n6,2896\n7;2897\n', 'a.csv:5:1'],
  ['f_MHz,c_m_s\n4,2896\n# f_kHz,c_m_s\n4500,2897\n', 'a.csv:3: this looks like a second header'],
  ['f_MHz,c (mm/?s)\n4,2.896\n', 'is no unit of velocity'],
  ['f (x10^6 Hz),c_m_s\n4,2896\n', 'no factor or sign'],
  ['f_kHz\tc_m_s\n850\t2896\n1.050\t2896\n', '"1.050" could be 1.05 or 1050'],
  ['c_m_s,f_kHz,note\n2896,850,\n2896,1,050,\n', 'one cell more than the others'],
  ['f_MHz,c_m_s\nfour,2896\n5,2897\n', 'a.csv:2:1'],
  ['f_MHz,c_m_s\n4,2896\n5,1e999\n', 'a.csv:3:2'],
  ['f_MHz,c_m_s\n4,2.896\n', 'a.csv:2:2: column "c_m_s": 2.896 m_s is impossible'],
  ['f_MHz,c_m_s\n4,"2,896"\n', '"2,896" could be 2896 or 2.896. Say which with "decimal: point"'],
  ['f_MHz;c_m_s\n4;2.896\n', 'could be 2.896 or 2896'],
  ['f_MHz;c_m_s\n4;2896.5\n5;2896,5\n', 'different decimal marks'],
  ['f_MHz,c_m_s\n4,2896,5\n5,2897,5\n', 'a.csv:2:3: column 3: this row has 3 cells'],
  ['f_MHz c_m_s T_C\n4 2896 20\n2897 21\n6 2897 22\n', 'spaces do not show which is missing'],
  ['f_MHz,c_m_s,velocity_m_s\n4,2896,2897\n', 'could each be the velocity'],
  ['f_MHz,c_m_s\nkHz,m/s\n4,2896\n', 'is given in "MHz" and "kHz"'],
  ['f_MHz,speed_m_s\n4,2896\n', 'no velocity column was found among "f_MHz" and "speed_m_s"'],
  ['', 'the file is empty'],
  [Buffer.from([0x89, 0x50, 0, 0, 0, 13, 7, 0, 0, 1]), 'binary'],
  [workbook({ A: rows, B: rows }), 'sheets "A" and "B" all hold numbers'],
  [workbook({ A: '<row><c r="XFD1"><v>1</v></c></row>'.repeat(500) }), 'the limit is'],
  [workbook({ A: '<row r="1"><c r="A1"><v>1</v></c>' }), 'damaged or cut short'],
  [
    workbook(
      {
        A: [
          rows[0],
          [4, 2.896],
          '<c r="A3" s="1"><v>45416</v></c><c r="B3"><v>2.9</v></c>',
          [5, 2.9],
          [6, 2.9],
        ],
      },
      {
        'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>',
      },
    ),
    '"2024-05-04T00:00:00.000Z" is no number',
  ],
  ['1\n'.repeat(limits.tableRows + 1000), 'lines, which is the limit'],
])('refuses bad table %#, saying where and why', async (content, message) => {
  await expect(read(content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});

it('reads a large file, whose rows keep only their text, as it does a small one', async () => {
  const lines = Array.from({ length: 3000 }, (_, i) => `${i + 1},5;2.${900 + (i % 7)};${'note '.repeat(80)}`);
  const text = `f_MHz;c_m_s;note\n${lines.join('\n')}\n`;
  expect(text.length).toBeGreaterThan(2 ** 20);
  expect(await read(text)).toEqual([lines.map((_, i) => i + 1.5), lines.map((_, i) => 2900 + (i % 7))]);
  await expect(read(text.replace('\n2000,5;', '\n2000,5x;'))).rejects.toThrow('a.csv:2001:1');
});

it('reports a row that it skips', async () => {
  const warnings = [];
  expect(await read('f_MHz,c_m_s\n3,\n4,2896\n5,NaN\n', {}, (message) => warnings.push(message))).toEqual([
    [4],
    [2896],
  ]);
  expect(warnings).toEqual([expect.stringContaining('skipped 2 lines, 2 and 4')]);
});

it('gives numbers or an InputError for any bytes', async () => {
  const piece = fc.constantFrom(
    ...'0123456789,;.\t\n\r "#-e()±'.split(''),
    'f_MHz',
    'c_m_s',
    '\n4,2896\n',
    '\ufeff',
    'sep=',
    '\0',
  );
  const edited = fc
    .tuple(fc.nat(plain.length), fc.nat(4), fc.array(piece, { maxLength: 6 }))
    .map(([at, cut, pieces]) => plain.slice(0, at) + pieces.join('') + plain.slice(at + cut));
  const book = workbook({ A: rows });
  const damagedBook = fc.tuple(fc.nat(book.length - 1), fc.nat(255)).map(([at, byte]) => book.with(at, byte));
  const content = fc.oneof(
    edited,
    edited,
    fc.array(piece, { maxLength: 80 }).map((pieces) => pieces.join('')),
    fc.uint8Array(),
    damagedBook,
  );
  const isSound = (bytes) =>
    read(bytes).then(
      (values) => values.flat().every(Number.isFinite),
      (error) => error.name === 'InputError' && error.message.startsWith('a.csv'),
    );
  await fc.assert(fc.asyncProperty(content, isSound), { seed: 1, numRuns: 4000 });
});
