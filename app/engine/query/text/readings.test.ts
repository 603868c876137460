import { expect, test } from 'vitest';
import { WRITTEN } from '../../testing/naive-form';
import { quantityText, readQuantity } from './readings';

const read = (text, reading) => {
  const quantity = readQuantity(text, reading);
  return quantity && quantityText(quantity);
};

const TAKEN = {
  number: {
    '1234.5': '1234.5',
    '1,234.50': '1234.5',
    '1 234.5': '1234.5',
    '1\u202f234': '1234',
    "1'234'567": '1234567',
    $12: '12',
    '-$12.50': '-12.5',
    '$-3': '-3',
    'EUR 5': '5',
    'US$ 7': '7',
    '31 kg': '31',
    '5 m': '5',
    '12%': '12',
    '1e3': '1000',
    '1.5E-3': '0.0015',
    '+007': '7',
    '.5': '0.5',
    '-0.0': '0',
    '−4': '-4',
    '100': '100',
    '12345678901234567890.10': '12345678901234567890.1',
  },
  'number-comma': { '1234,5': '1234.5', '1.234,50': '1234.5', '12 300,50 €': '12300.5', '1.234': '1234' },
  date: {
    '2025-09-15': '2025-09-15',
    '2025-09-15+02:00': '2025-09-15',
    '2025/9/5': '2025-09-05',
    '20250915': '2025-09-15',
    '2014-09-13 10:27:54 +0100': '2014-09-13T10:27:54+01:00',
    '2014-09-13T10:27': '2014-09-13T10:27:00',
    '2014-09-13T10:27:54.120Z': '2014-09-13T10:27:54.120Z',
    'Mon, 04 Mar 2019 09:00:00 GMT': '2019-03-04T09:00:00Z',
    '4 Mar 19 09:00 EST': '2019-03-04T09:00:00-05:00',
    'March 4th, 2019': '2019-03-04',
    '04-Sept-2019': '2019-09-04',
    'Mar 4, 2019 12:05 AM': '2019-03-04T00:05:00',
    'Wed Oct 10 20:19:24 +0000 2018': '2018-10-10T20:19:24+00:00',
    '2024-02-29': '2024-02-29',
  },
  'date-dmy': { '28.02.2021': '2021-02-28', '03/04/2021 7:05 pm': '2021-04-03T19:05:00' },
  'date-mdy': { '2/28/2021': '2021-02-28', '03/04/21': '2021-03-04' },
  'epoch-s': { '1517966773': '2018-02-07T01:26:13Z', '-1.5': '1969-12-31T23:59:58.500Z' },
  'epoch-ms': { '1517966773840': '2018-02-07T01:26:13.840Z' },
};

const REFUSED = {
  number: [
    '7,3',
    '1.2M',
    '10-20',
    '(12)',
    '0,123',
    '1,23,456',
    '1,234 567',
    '5 million',
    '3k',
    '2 bn',
    '5m',
    '1e',
    '--1',
    '',
    '.',
    '1.2.3',
    '4 x 4',
    '2024-01-01',
    '12 €3',
  ],
  'number-comma': ['7.3', '1,234.50', '1.23'],
  date: [
    '2023-02-29',
    '2024-13-01',
    '2024-01-01T25:00',
    '03/04/2021',
    '31 Foo 2020',
    '2024',
    '2024-01-01T10:00+25:00',
  ],
  'date-dmy': ['2/28/2021', '1.2/2021'],
  'epoch-s': ['1517966773840', 'now'],
};

test.each(Object.entries(TAKEN))('what %s takes', (reading, cases) => {
  expect(Object.fromEntries(Object.keys(cases).map((text) => [text, read(text, reading)]))).toEqual(cases);
});

test.each(Object.entries(REFUSED))('what %s does not take', (reading, texts) => {
  expect(texts.filter((text) => read(text, reading) !== undefined)).toEqual([]);
});

test('the naive evaluator’s list of values agrees', () => {
  for (const [text, expected] of Object.entries(WRITTEN))
    for (const reading of ['number', 'number-comma', 'date', 'date-dmy', 'epoch-s'])
      expect(read(text, reading), `${text} as ${reading}`).toBe(expected[reading]);
});

test('the instant of a date is the one that the platform reads from its ISO text', () => {
  for (const text of Object.keys(TAKEN.date)) {
    const { iso, instant } = readQuantity(text, 'date');
    expect(instant, text).toBe(Date.parse(/T[\d:]*$/.test(iso) ? `${iso}Z` : iso));
  }
});
