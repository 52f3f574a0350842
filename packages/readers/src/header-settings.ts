// The settings above a table's data, as the variables of a container, so that they give a time as a binary file's do.
import type { SourceTable } from '@raystress/core';
import { Container } from './scans/container.js';
import { axisUnitOf, isAxisUnit, numberOfWord } from './setting-text.js';

interface Setting {
  readonly name: string;
  readonly values: readonly number[];
  readonly unit: string;
}

const longestLine = 100_000;
const mostSettings = 2000;
const timeOfDay = /\b\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\b/g;

/** Above a single column, nothing has split a line at its commas. One within a number is its decimal mark. */
const wordsOf = (text: string) =>
  text
    .split(/[\s;"]+/)
    .map((word) => word.replace(/^,/, ''))
    .flatMap((word) => (numberOfWord(word) ? word : word.split(',')))
    .filter(Boolean);

class HeaderReader {
  /** Among data with decimal points, "1,007" is a thousand and seven. */
  private readonly groups: boolean;

  constructor(private readonly table: SourceTable) {
    this.groups = table.rows.slice(0, 100).some(({ cells }) => cells.some((cell) => /\d\.\d/.test(cell)));
  }

  isTimeUnit(unit: string): boolean {
    return !!(this.table.scaleOf(unit, 'time') ?? this.table.scaleOf(unit, 'frequency'));
  }

  /** "XInc: 1e-8", "dt = 10 ns, t0 = 1 us", or "Sample Interval 1e-8 s". Several numbers are one for each trace. */
  settingsIn(line: string): Setting[] {
    const [first, ...parts] = line.replace(timeOfDay, 'clock').split(/[:=]/).map(wordsOf);
    if (parts.length === 0) {
      const start = first.findLastIndex((word, i) => i < first.length - 1 && !this.number(word)) + 1;
      parts.push(first.splice(start));
    }
    let name = first.join(' ');
    return parts.flatMap((words, part) => {
      const end = words.findIndex((word) => !this.number(word));
      const numbers = words
        .splice(0, end < 0 ? words.length : end)
        .flatMap((word) => this.number(word) ?? []);
      // The words that follow are its unit, and then the next setting's name.
      const isLast = part === parts.length - 1;
      const hasUnit = numbers.length > 0 && (isLast || (words.length > 1 && this.isTimeUnit(words[0])));
      const unit = numbers.at(-1)?.unit || (hasUnit ? (words.shift() ?? '') : '');
      const setting = { name, values: numbers.map(({ value }) => value), unit };
      name = words.join(' ');
      return numbers.length > 0 && /\p{L}/u.test(setting.name) ? setting : [];
    });
  }

  private number(word: string) {
    return numberOfWord(word, this.groups);
  }
}

export function headerSettings(table: SourceTable): Container {
  const reader = new HeaderReader(table);
  const lines = table.preamble.map(({ cells }) => cells.join(' ').slice(0, longestLine).replace(/^\W+/, ''));
  const units = lines.flatMap((line) => {
    const words = wordsOf(line.slice(0, 80).replace(/[:=]/g, ' '));
    const [unit, name] = [words.pop(), words.join(' ')];
    return isAxisUnit(name) ? [[name, unit] as const] : [];
  });
  const container = new Container('table');
  for (const { name, values, unit } of lines
    .flatMap((line) => reader.settingsIn(line))
    .slice(0, mostSettings)) {
    // In a header, a plain "rate" is as likely to be that of the pulses.
    if (/^(?:rate|sr)\b/i.test(name)) continue;
    // A unit of something else makes another setting of it: "Delay (samples)".
    if (unit && !reader.isTimeUnit(unit)) container.addSetting('', `${name} (${unit})`, values);
    else container.addSetting('', name, values, unit || axisUnitOf(name, units));
  }
  return container;
}
